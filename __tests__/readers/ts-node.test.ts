import { installed, needing, scripted, testReaders } from './support';

const TESTS = { 'test/a.test.ts': '' };

testReaders([
  ['ts-node from 10.8', needing({ 'ts-node': '^10.9.2' }), 'ts-node: files of tsconfig.json each of any'],
  [
    'an older ts-node',
    { ...needing({ 'ts-node': '10' }), ...installed('ts-node', '10.7.0') },
    'ts-node: none of tsconfig.json each of any',
  ],
  [
    'a ts-node that another package brings',
    {
      ...needing({ 'ts-node-dev': '1' }),
      ...installed('ts-node-dev', '1.0.0'),
      ...installed('ts-node', '10.9.2'),
      ...installed('ts-node', '9.1.1', 'node_modules/ts-node-dev/'),
    },
    'ts-node-dev: none of tsconfig.json each of any',
  ],
  [
    "ts-node's key in a base config",
    {
      ...needing({ 'ts-node': '9' }),
      'tsconfig.json': { extends: './base.json' },
      'base.json': { 'ts-node': { files: true, compilerOptions: { lib: ['es2020'] } } },
    },
    'ts-node: all of tsconfig.json each of any lib=es2020',
  ],
  [
    'ts-node that checks no types',
    { ...needing({ 'ts-node': '10' }), 'tsconfig.json': { 'ts-node': { swc: true } } },
  ],
  [
    "ts-node's variables",
    {
      ...scripted(
        `TS_NODE_FILES=true TS_NODE_PROJECT=t.json TS_NODE_COMPILER_OPTIONS='{"types": ["mocha"]}' mocha -r ts-node/register test/**/*.ts`,
      ),
      ...TESTS,
      't.json': {},
    },
    'ts-node: all of t.json each of test/a.test.ts types=mocha',
  ],
  [
    "ts-node's flags",
    { ...scripted('ts-node -P t.json src/a.ts src/b.ts'), 't.json': {} },
    'ts-node: none of t.json each of src/a.ts',
  ],
  [
    "ts-node in Mocha's options",
    { '.mocharc.yml': 'require: ts-node/register\nspec: test/*.ts\n', ...TESTS },
    'ts-node: none of tsconfig.json each of test/a.test.ts',
  ],
  [
    'ts-node by its API',
    { 'e2e.conf.js': "require('ts-node').register({ project: __dirname + '/t.json' });", 't.json': {} },
    'ts-node: none of t.json each of any',
  ],
]);
