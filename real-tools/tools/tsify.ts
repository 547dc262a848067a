import type { Setup } from '../setup';

const packages = { browserify: '17.0.1', tsify: '5.0.4' };

const bundling = (options: string): string =>
  `browserify src/index.ts -p [ tsify --module commonjs --moduleResolution node ${options} ] -o app.js`;

export const setups: Setup[] = [
  { name: 'tsify with its config', packages, build: bundling(''), layouts: ['declarations', 'sources'] },
  {
    name: 'tsify with files of its own',
    packages,
    build: bundling('--files [ src/index.ts ]'),
    layouts: ['declarations'],
  },
];
