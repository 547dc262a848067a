import fs from 'node:fs';
import { Changes } from '../../src/changes/changes';
import { findReaders } from '../../src/readers';
import { openWorkspace } from '../../src/workspace/workspace';
import { makeFolder } from '../support/folder';
import { ALL, scripted, summaryOf, testReaders } from './support';

const webpackConfig = (options: string) => ({
  'config/pack.js': `module.exports = () => ({ entry: { app: './src/a.ts' }, module: { rules: [{ use: [{ loader: 'ts-loader', options: ${options} }] }] } });`,
});

const checker = (options: string) => ({
  'webpack.config.js': `const Checker = require('fork-ts-checker-webpack-plugin');\nmodule.exports = { plugins: [new Checker(${options})] };`,
});

const BUNDLED = 'ts-loader: declarations of tsconfig.json src/a.ts';

const using = (name: string, peerDependencies: object, settings: string) => ({
  'webpack.config.js': `module.exports = { entry: './src/a.ts', ${settings} };`,
  [`node_modules/${name}/package.json`]: { name, peerDependencies },
});
const withPlugin = (name: string, needs: object) =>
  using(name, needs, `plugins: [new (require('${name}').Plugin)()]`);
const inDoubt = (name: string) =>
  ['src/a.ts', 'any'].map((entries) => `${name}: none of tsconfig.json each of ${entries} (what it loads)`);

testReaders([
  [
    'an unknown plugin with a compiler',
    withPlugin('flat-webpack-plugin', { typescript: '*' }),
    ...inDoubt('flat-webpack-plugin'),
  ],
  ['an unknown plugin without one', withPlugin('flat-webpack-plugin', { webpack: '*' })],
  ['a plugin that only reads paths', withPlugin('tsconfig-paths-webpack-plugin', { typescript: '*' })],
  [
    'an unknown loader with a compiler',
    using('flat-loader', { typescript: '*' }, "module: { rules: [{ use: ['flat-loader?fast'] }] }"),
    ...inDoubt('flat-loader'),
  ],
  [
    'ts-loader',
    { ...webpackConfig("{ configFile: 't.json' }"), 't.json': {} },
    'ts-loader: all of t.json src/a.ts',
  ],
  [
    'ts-loader on bundled files',
    webpackConfig('{ onlyCompileBundledFiles: true }'),
    'ts-loader: declarations of tsconfig.json src/a.ts',
  ],
  ['ts-loader that checks no types', webpackConfig('{ transpileOnly: true }')],
  [
    'ts-loader in a config that only a command names',
    {
      ...scripted('webpack -c src/x/y.js'),
      'src/x/y.js': "exports.module = { rules: [{ loader: 'ts-loader?onlyCompileBundledFiles' }] };",
    },
    'ts-loader: declarations of tsconfig.json each of any',
  ],
  [
    'ts-loader that may check types',
    webpackConfig('{ transpileOnly: isDev }'),
    'ts-loader: all of tsconfig.json src/a.ts',
  ],
  [
    'ts-loader with a context',
    webpackConfig('{ context: __dirname }'),
    'ts-loader: none of tsconfig.json each of src/a.ts (its option `context`)',
    'ts-loader: none of tsconfig.json each of any (its option `context`)',
  ],
  [
    'ts-loader with a name that it finds above the entry',
    {
      'webpack.config.js':
        'module.exports = { entry: \'./src/deep/c.ts\', use: \'ts-loader?{"configFile":"t.json"}\' };',
      'src/t.json': {},
    },
    'ts-loader: all of src/t.json src/deep/c.ts',
  ],
  [
    'ts-loader in two configs, each with its own entry',
    {
      'webpack.config.js':
        "module.exports = [{ entry: './src/a.ts', use: 'ts-loader?onlyCompileBundledFiles' }, { entry: './src/b.ts', use: 'ts-loader' }];",
    },
    BUNDLED,
    'ts-loader: all of tsconfig.json src/b.ts',
  ],
  [
    'ts-loader in a config that is merged in',
    {
      'base.json': { module: { rules: [{ loader: 'ts-loader?onlyCompileBundledFiles' }] } },
      'webpack.config.js':
        "module.exports = require('webpack-merge').merge(require('./base.json'), { entry: './src/a.ts', module: { rules: [] } });",
    },
    BUNDLED,
  ],
  [
    'ts-loader through Encore',
    {
      'webpack.config.js':
        "require('@symfony/webpack-encore').addEntry('a', './src/a.ts').enableTypeScriptLoader((options) => { options.onlyCompileBundledFiles = true; });",
    },
    BUNDLED,
  ],
  [
    'ts-loader through Mix',
    {
      'webpack.mix.js': "require('laravel-mix').ts('src/a.ts', 'public', { onlyCompileBundledFiles: true });",
    },
    BUNDLED,
  ],
  [
    'ts-loader through webpack-chain',
    {
      'vue.config.js': `exports.chainWebpack = (config) => {
        config.entry('app').add('./src/a.ts');
        config.module.rule('ts').use('ts').loader('ts-loader').tap((options) => ({ ...options, onlyCompileBundledFiles: true }));
      };`,
    },
    BUNDLED,
  ],
  [
    'awesome-typescript-loader',
    {
      'webpack.config.js':
        "module.exports = { entry: './src/a.ts', use: 'awesome-typescript-loader?target=es6' };",
    },
    'awesome-typescript-loader: all of tsconfig.json src/a.ts target=es6',
  ],
  [
    'ts-loader with paths from a helper, after an early return',
    {
      'webpack.config.js': `const at = (name) => require('path').join(__dirname, name);
        module.exports = (env) => {
          if (env.slim) return { entry: at('src/a.ts'), use: 'ts-loader?onlyCompileBundledFiles' };
          return { entry: at('src/b.ts'), use: { loader: 'ts-loader', options: { configFile: at('t.json') } } };
        };`,
      't.json': {},
    },
    BUNDLED,
    'ts-loader: all of t.json src/b.ts',
  ],
  ['fork-ts-checker', checker(''), 'fork-ts-checker: all of tsconfig.json'],
  [
    'fork-ts-checker with an exclude of its own',
    checker(
      "{ typescript: { configOverwrite: { exclude: ['src/deep'], compilerOptions: { types: ['node'] } } } }",
    ),
    'fork-ts-checker: files of tsconfig.json src/a.ts src/b.ts types=node',
  ],
  [
    'fork-ts-checker with a file of settings',
    {
      ...checker(''),
      '.fork-ts-checkerrc':
        '{ "typescript": { "configOverwrite": { "files": ["src/a.ts"], "include": [] } } }',
    },
    'fork-ts-checker: none of tsconfig.json src/a.ts',
  ],
  [
    'tsify with an include of its own',
    scripted('browserify src/a.ts -p [ tsify --include [ src/deep ] ]'),
    'tsify: files of tsconfig.json src/deep/c.ts src/a.ts',
  ],
  [
    'tsify',
    scripted('browserify src/a.ts -p [ tsify --target es6 ] -o app.js'),
    'tsify: all of tsconfig.json src/a.ts target=es6',
  ],
  [
    'tsify with files of its own',
    { 'build.js': "require('browserify')().add('src/a.ts').plugin('tsify', { files: [] });" },
    `tsify: none of tsconfig.json ${ALL}`,
  ],
]);

test.each(['src', 'lib', 'source'])(
  'a build script below %s is told from the product by what it holds',
  (folder) => {
    const starts = "require('child_process').execSync('tsc src/a.ts');";
    expect(summaryOf({ [`${folder}/build.js`]: starts })).toEqual(['tsc: src/a.ts']);
    expect(summaryOf({ [`${folder}/builder.js`]: `exports.run = () => { ${starts} };` })).toEqual([]);
  },
);

test('a config from another package of the workspace compiles the entry that it is given', () => {
  const root = makeFolder(
    {
      'package.json': { private: true },
      'a.ts': '',
      'webpack.config.js': "module.exports = require('shared/web')('./a.ts');",
      'shared/package.json': { exports: { './web': './w.js' } },
      'shared/w.js': "module.exports = (entry) => ({ entry, use: 'ts-loader' });",
      'node_modules/.keep': '',
    },
    null,
  );
  fs.symlinkSync(`${root}/shared`, `${root}/node_modules/shared`, 'junction');
  const readers = findReaders({
    changes: Changes.none(openWorkspace(root, [])),
    configs: [],
    readConfig: () => undefined,
  });
  expect(readers).toMatchObject([{ tool: 'ts-loader', entries: [`${root}/a.ts`] }]);
});
