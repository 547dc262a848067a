import type { Setup } from '../setup';

export const setups: Setup[] = [
  {
    name: 'tsc-files',
    packages: { 'tsc-files': '1.1.4' },
    build: 'tsc-files --noEmit src/index.ts',
    layouts: ['declarations', 'workspace'],
  },
];
