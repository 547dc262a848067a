import type { Setup } from '../setup';

export const setups: Setup[] = [
  {
    name: 'microbundle by itself',
    // A later picomatch no longer matches the globs by which its plugin chooses sources.
    packages: { microbundle: '0.15.1', picomatch: '2.3.1' },
    build: 'microbundle src/index.ts -o dist/index.js -f cjs --no-compress',
    layouts: ['declarations'],
  },
];
