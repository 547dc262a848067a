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
      ...needing({ 'ts-node': '10.1' }),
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

  [
    'ts-node 9 takes no key from a base config',
    {
      ...needing({ 'ts-node': '9' }),
      'tsconfig.json': { extends: './base.json' },
      'base.json': { 'ts-node': { files: true } },
    },
    'ts-node: none of tsconfig.json each of any',
  ],
  [
    'the key beats a variable',
    { ...scripted('TS_NODE_FILES=true ts-node src/a.ts'), 'tsconfig.json': { 'ts-node': { files: false } } },
    'ts-node: none of tsconfig.json each of src/a.ts',
  ],
  [
    'a flag beats the key',
    { ...scripted('ts-node --files src/a.ts'), 'tsconfig.json': { 'ts-node': { files: false } } },
    'ts-node: all of tsconfig.json each of src/a.ts',
  ],
  [
    "the flags after the script are the script's",
    scripted('ts-node src/a.ts --files -T -v'),
    'ts-node: none of tsconfig.json each of src/a.ts',
  ],
  [
    'ts-node-dev overrides the key',
    {
      ...scripted('tsnd --respawn src/a.ts'),
      'tsconfig.json': { 'ts-node': { files: true, transpileOnly: true } },
    },
    'ts-node-dev: none of tsconfig.json each of src/a.ts',
  ],
  [
    'a flag that is not known',
    scripted('ts-node --files --new src/a.ts'),
    'ts-node: none of tsconfig.json each of src/a.ts (its option `--new`)',
  ],
  [
    'a computed switch counts as checking',
    { 'e2e.conf.js': "require('ts-node').register({ transpileOnly: isDev });" },
    'ts-node: none of tsconfig.json each of any',
  ],
  [
    'computed options',
    { 'e2e.conf.js': "require('ts-node').register({ files: true, ...more() });" },
    'ts-node: none of tsconfig.json each of any (a computed part of its options)',
  ],
  [
    "Mocha's key, its default folder and a variable of the command",
    {
      ...scripted('TS_NODE_PROJECT=tsconfig.t.json mocha', { mocha: { require: 'ts-node/register' } }),
      ...TESTS,
      'tsconfig.t.json': {},
    },
    'ts-node: none of tsconfig.t.json each of test/a.test.ts',
    'ts-node: none of tsconfig.json each of test/a.test.ts',
  ],
  [
    'Mocha under nyc',
    { ...scripted('nyc -r ts-node/register mocha --recursive src/deep') },
    'ts-node: none of tsconfig.json each of src/deep/c.ts',
  ],
  ['Mocha with another loader', scripted('mocha -r tsx src/a.ts')],
  [
    'ts-mocha that checks types',
    scripted('ts-mocha --type-check src/a.ts'),
    'ts-mocha: none of tsconfig.json each of src/a.ts',
  ],
  ['ts-mocha that does not', scripted('ts-mocha src/a.ts')],
  [
    'AVA',
    {
      'package.json': {
        ava: { nodeArguments: ['--loader=ts-node/esm'], environmentVariables: { TS_NODE_FILES: 'true' } },
      },
      ...TESTS,
    },
    'ts-node: all of tsconfig.json each of test/a.test.ts',
  ],
  [
    'nodemon',
    scripted('nodemon --watch src/b.ts src/a.ts'),
    'ts-node: none of tsconfig.json each of src/a.ts',
  ],
  [
    'nodemon with another program',
    { ...scripted('nodemon src/a.ts'), 'nodemon.json': { execMap: { ts: 'tsx' } } },
  ],
  [
    "Jest's own config",
    { ...needing({ 'ts-node': '10' }), 'jest.config.ts': 'export default {};' },
    'ts-node: files of tsconfig.json each of any',
    'ts-node: files of tsconfig.json each of jest.config.ts',
  ],
  [
    'a dependency reaches a folder of scripts, but neither browser code nor a package with its own compiler',
    {
      ...needing({ 'ts-node': '10' }),
      'browser/tsconfig.json': { compilerOptions: { outFile: 'app.js' } },
      'example/package.json': { devDependencies: { typescript: '5' } },
      'example/tsconfig.json': {},
      'scripts/tsconfig.json': {},
    },
    'ts-node: files of scripts/tsconfig.json each of any',
    'ts-node: files of tsconfig.json each of any',
  ],
  [
    "a workspace's dependency reaches every member",
    {
      'package.json': { workspaces: ['a'], devDependencies: { 'ts-node': '10' } },
      'a/package.json': { devDependencies: { typescript: '5' } },
      'a/tsconfig.json': { compilerOptions: { outFile: 'app.js' } },
    },
    'ts-node: files of a/tsconfig.json each of any',
    'ts-node: files of tsconfig.json each of any',
  ],
]);
