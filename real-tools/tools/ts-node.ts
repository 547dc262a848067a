import type { Files, Setup } from '../setup';

const CURRENT = { 'ts-node': '10.9.2', 'ts-node-dev': '2.0.0', mocha: '10.8.2' };
const OLD = { 'ts-node': '9.1.1', typescript: '4.6.4' };

const COMMONJS = { module: 'commonjs', moduleResolution: 'node' };

const configured = (more: object = {}): Files => ({
  'tsconfig.json': { compilerOptions: COMMONJS, ...more },
});

export const setups: Setup[] = [
  { name: 'ts-node 10.9', packages: CURRENT, build: 'ts-node src/index.ts', files: () => configured() },
  {
    name: 'ts-node 9 whose key beats TS_NODE_FILES',
    packages: OLD,
    build: 'TS_NODE_FILES=true ts-node src/index.ts',
    files: () => configured({ 'ts-node': { files: false } }),
    layouts: ['sources'],
  },
  {
    name: 'ts-node 9 with its key in a base config',
    packages: OLD,
    build: 'ts-node src/index.ts',
    files: () => ({ ...configured({ extends: './base.json' }), 'base.json': { 'ts-node': { files: true } } }),
    layouts: ['declarations'],
  },
  {
    name: 'ts-node 9 with its key',
    packages: OLD,
    build: 'ts-node src/index.ts',
    files: () => configured({ 'ts-node': { files: true } }),
    layouts: ['declarations'],
  },
  {
    name: 'ts-node under ts-node-dev, which overrides the key',
    packages: CURRENT,
    build: 'ts-node-dev src/index.ts',
    files: () => configured({ 'ts-node': { files: true, transpileOnly: true } }),
    layouts: ['declarations'],
  },
  {
    name: 'ts-node under Mocha, with a config for the tests',
    packages: CURRENT,
    build: 'TS_NODE_PROJECT=test/tsconfig.json mocha',
    files: () => ({
      '.mocharc.json': { require: 'ts-node/register', extension: ['ts'] },
      'test/tsconfig.json': { compilerOptions: { ...COMMONJS, target: 'es2020', types: [] }, include: ['.'] },
      'test/index.ts': "import '../src';\n",
    }),
    layouts: ['declarations'],
  },
];
