import type { Setup } from '../setup';

export const setups: Setup[] = [
  {
    name: 'bunchee with exports',
    packages: { bunchee: '6.12.2' },
    build: 'bunchee',
    files: () => ({
      'package.json': {
        type: 'module',
        exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
      },
    }),
    layouts: ['declarations', 'sources', 'imported'],
  },
];
