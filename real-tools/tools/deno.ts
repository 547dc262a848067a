import type { Setup } from '../setup';

const CURRENT = { deno: '2.9.6' };
const CHECK = 'DENO_NO_UPDATE_CHECK=1 deno check --no-remote';

// Deno takes every .ts file for a module, so it cannot build the layouts in which one declares a global.
export const setups: Setup[] = [
  {
    name: 'deno check',
    packages: CURRENT,
    build: `${CHECK} src/index.ts`,
    layouts: ['declarations', 'workspace'],
  },
  {
    name: 'deno check without a config',
    packages: CURRENT,
    build: `${CHECK} --no-config src/index.ts`,
    layouts: ['workspace'],
  },
  {
    name: 'deno 2.5 check',
    packages: { deno: '2.5.0' },
    build: `${CHECK} src/index.ts`,
    layouts: ['declarations', 'workspace'],
  },
  {
    name: 'deno 2.2 check, which reads no tsconfig',
    packages: { deno: '2.2.15' },
    build: `${CHECK} src/index.ts`,
    layouts: ['workspace'],
  },
];
