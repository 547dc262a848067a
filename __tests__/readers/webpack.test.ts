import { scripted, testReaders } from './support';

const webpackConfig = (options: string) => ({
  'config/pack.js': `module.exports = () => ({ entry: { app: './src/a.ts' }, module: { rules: [{ use: [{ loader: 'ts-loader', options: ${options} }] }] } });`,
});

testReaders([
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
    'tsify',
    scripted('browserify src/a.ts -p [ tsify --target es6 ] -o app.js'),
    'tsify: all of tsconfig.json src/a.ts target=es6',
  ],
  [
    'tsify with files of its own',
    { 'build.js': "require('browserify')().add('src/a.ts').plugin('tsify', { files: [] });" },
    'tsify: none of tsconfig.json src/a.ts',
  ],
]);
