import { loadsListed } from '../../src/readers/root-filter';
import { installed, needing, readersOf, scripted, summaryOf, testReaders } from './support';

const CONFIG = { compilerOptions: { target: 'es2020' } };
const TESTS = { 'test/a.test.ts': '', 'tsconfig.json': CONFIG };
const CURRENT = { ...TESTS, ...needing({ 'ts-jest': '29.4.0' }) };
const MEMBER = { 'p/a/package.json': {}, 'p/a/tsconfig.json': CONFIG, 'p/a/a.test.ts': '' };
const USUAL = 'ts-jest: all of tsconfig.json each of test/a.test.ts';
const LEAST = 'ts-jest: none of tsconfig.json each of test/a.test.ts';

const configured = (settings: string) => ({ ...CURRENT, 'jest.config.js': `module.exports = ${settings};` });

testReaders([
  [
    'ts-jest with a config of any name',
    {
      ...needing({ 'ts-jest': '29.1.0' }),
      ...TESTS,
      'c/t.json': CONFIG,
      'jest.config.js':
        "module.exports = { transform: { ts: ['ts-jest', { tsconfig: '<rootDir>/c/t.json' }] } };",
    },
    'ts-jest: all of c/t.json each of test/a.test.ts',
  ],
  [
    'an old ts-jest with options of its own',
    {
      'package.json': {
        devDependencies: { 'ts-jest': '24' },
        jest: { preset: 'ts-jest', globals: { 'ts-jest': { tsConfig: { lib: ['es6'] } } } },
      },
      ...TESTS,
    },
    'ts-jest: none of tsconfig.json each of test/a.test.ts lib=es6',
  ],
  [
    'ts-jest that checks no types',
    { 'jest.config.json': { transform: { ts: ['ts-jest', { isolatedModules: true }] } }, ...TESTS },
  ],
  [
    'ts-jest behind a wrapper',
    {
      'jest.config.js': "module.exports = require('wrap')({ preset: 'ts-jest' });",
      ...TESTS,
      ...needing({ 'ts-jest': '27' }),
    },
    `${LEAST} (a computed part of its options)`,
  ],

  [
    'the config that config:init writes',
    configured(
      "{ transform: { ...require('ts-jest').createDefaultPreset({ tsconfig: { lib: ['es6'] } }).transform } }",
    ),
    `${USUAL} lib=es6`,
  ],
  ['a whole preset, spread', configured("{ ...require('ts-jest/presets').defaults, verbose: true }"), USUAL],
  [
    'an option that is not known',
    configured("{ preset: 'ts-jest', novel: 1 }"),
    `${LEAST} (its option \`novel\`)`,
  ],
  [
    'a computed config',
    configured("{ preset: 'ts-jest', globals: { 'ts-jest': { tsconfig: find() } } }"),
    `${LEAST} (the value of its option \`tsconfig\`)`,
  ],
  [
    'a computed switch counts as checking',
    configured("{ transform: { ts: ['ts-jest', { isolatedModules: isFast }] } }"),
    USUAL,
  ],
  [
    "another transform before the preset's",
    configured("{ preset: 'ts-jest', transform: { '.ts$': '@swc/jest' } }"),
  ],
  [
    'a preset that is not installed',
    configured("{ preset: 'theirs' }"),
    `${LEAST} (a computed part of its options)`,
  ],
  [
    'an installed preset',
    {
      ...configured("{ preset: 'theirs' }"),
      ...installed('theirs', '1.0.0'),
      'node_modules/theirs/jest-preset.js':
        "module.exports = { transform: { ts: require.resolve('ts-jest') } };",
    },
    USUAL,
  ],
  [
    'a config from another package',
    {
      ...configured("require('@shop/jest')"),
      'shared/package.json': { name: '@shop/jest', main: 'base.js' },
      'shared/base.js': "module.exports = { preset: 'ts-jest' };",
    },
    USUAL,
  ],
  [
    'at a root, the tests of each package that is not ignored',
    { ...configured("{ preset: 'ts-jest', testPathIgnorePatterns: ['<rootDir>/test/'] }"), ...MEMBER },
    'ts-jest: all of tsconfig.json each of p/a/a.test.ts',
  ],
  [
    'projects that share a base',
    {
      ...configured("{ preset: 'ts-jest', projects: ['<rootDir>/p/*'] }"),
      ...MEMBER,
      'jest.base.js': "module.exports = { preset: 'ts-jest' };",
      'p/a/jest.config.js': "module.exports = { ...require('../../jest.base') };",
    },
    'ts-jest: all of p/a/tsconfig.json each of p/a/a.test.ts',
  ],
  [
    'a project in the list',
    {
      ...configured("{ projects: [{ preset: 'ts-jest', rootDir: 'p/a', testMatch: ['**/*.test.ts'] }] }"),
      ...MEMBER,
    },
    'ts-jest: all of p/a/tsconfig.json each of p/a/a.test.ts',
  ],
  [
    "a config of any name, and the command's flags",
    {
      ...CURRENT,
      ...scripted('jest -c c/unit.json --rootDir .', CURRENT['package.json']),
      'c/unit.json': { preset: 'ts-jest' },
    },
    USUAL,
  ],
  [
    'a test in JavaScript may import any source',
    { ...configured("{ preset: 'ts-jest', testRegex: 'check' }"), 'check.js': '' },
    'ts-jest: all of tsconfig.json each of any',
  ],
  [
    'the target that ts-jest takes where the config has none',
    { ...configured("{ preset: 'ts-jest' }"), 'tsconfig.json': {} },
    `${USUAL} target=es2015`,
  ],
]);

test('TSDX tests with the ts-jest that it brings', () => {
  const files = { ...scripted('tsdx test'), ...installed('ts-jest', '25.5.1'), 'test/a.test.ts': '' };
  expect(summaryOf(files)).toEqual(['ts-jest: files of tsconfig.json each of test/a.test.ts']);
});

test.each([
  ['29.4.0', '', ['/a.d.ts', '/a.d.mts', '/a.d.cts', '/specs/a.d.ts']],
  ['29.1.0', '', ['/a.d.ts', '/a.d.mts', '/specs/a.d.ts']],
  ['27.1.0', "testMatch: ['**/{specs,test}/*.ts']", ['/a.d.ts', '/__tests__/a.d.ts']],
])("of the config's files, ts-jest %s with {%s} loads %j", (version, more, loaded) => {
  const [reader] = readersOf({
    ...configured(`{ preset: 'ts-jest', ${more} }`),
    ...needing({ 'ts-jest': version }),
  });
  const listed = ['/a.d.ts', '/a.d.mts', '/a.d.cts', '/a.js', '/specs/a.d.ts', '/__tests__/a.d.ts'];
  expect(listed.filter((file) => loadsListed(reader, file))).toEqual(loaded);
});
