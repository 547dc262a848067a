import type { Layout } from '../layouts';
import type { Files, Setup } from '../setup';

const packages = {
  webpack: '5.102.1',
  'webpack-cli': '5.1.4',
  'ts-loader': '9.5.4',
  'fork-ts-checker-webpack-plugin': '9.1.0',
};

// Only the type check is of interest, and the bundle holds the comments of its sources.
const build = 'webpack --mode none --output-path out';

const config =
  (options: string, plugins = '') =>
  ({ entries }: Layout): Files => ({
    'webpack.config.js': `const Checker = require('fork-ts-checker-webpack-plugin');
module.exports = {
  entry: ${JSON.stringify(entries.map((entry) => `./${entry}`))},
  resolve: { extensions: ['.ts'] },
  module: { rules: [{ test: /\\.ts$/, loader: 'ts-loader', options: ${options} }] },
  plugins: [${plugins}],
};\n`,
  });

const checker = (configOverwrite: object): Setup['files'] =>
  config('{ transpileOnly: true }', `new Checker(${JSON.stringify({ typescript: { configOverwrite } })})`);

export const setups: Setup[] = [
  { name: 'ts-loader with its config', packages, build, files: config('{}') },
  {
    name: 'ts-loader on bundled files',
    packages,
    build,
    files: config('{ onlyCompileBundledFiles: true }'),
    layouts: ['declarations', 'sources'],
  },
  {
    name: 'ts-loader with a context',
    packages,
    build,
    files: (layout) => ({
      ...config("{ context: __dirname, configFile: __dirname + '/config/tsconfig.json' }")(layout),
      'config/tsconfig.json': {
        compilerOptions: { target: 'es2020', types: [], moduleResolution: 'node' },
        files: ['src/index.ts'],
      },
    }),
    layouts: ['declarations'],
  },
  {
    name: 'fork-ts-checker with an include of its own',
    packages,
    build,
    files: checker({ include: ['src/index.ts'] }),
    layouts: ['declarations'],
  },
  {
    name: 'fork-ts-checker with files of its own',
    packages,
    build,
    files: checker({ files: ['src/index.ts'] }),
    layouts: ['sources'],
  },
];
