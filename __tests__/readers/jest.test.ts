import { needing, testReaders } from './support';

const TESTS = { 'test/a.test.ts': '' };

testReaders([
  [
    'ts-jest with a config of any name',
    {
      ...needing({ 'ts-jest': '29.1.0' }),
      ...TESTS,
      'c/t.json': {},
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
    'ts-jest: all of tsconfig.json each of test/a.test.ts',
  ],
]);
