import type { Setup } from '../setup';

export const setups: Setup[] = [
  {
    name: 'microbundle by itself',
    packages: { microbundle: '0.15.1' },
    build: 'microbundle src/index.ts -o dist/index.js -f cjs --no-compress',
    layouts: ['declarations'],
  },
];
