import type { Setup } from '../setup';

export const setups: Setup[] = [
  {
    name: 'pkgroll with exports',
    packages: { pkgroll: '2.28.1' },
    build: 'pkgroll',
    files: () => ({
      'package.json': {
        type: 'module',
        exports: { '.': { types: './dist/index.d.ts', default: './dist/index.js' } },
      },
    }),
    layouts: ['declarations', 'sources', 'imported'],
  },
];
