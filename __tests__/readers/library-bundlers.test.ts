import type { Files } from '../support/folder';
import { installed, scripted, testReaders } from './support';

const TSUP = 'tsup: declarations of tsconfig.json each of';
const TSDOWN = 'tsdown: none of tsconfig.json each of';
const COMPUTED = '(a computed part of its options)';
const inPackage = {
  'packages/x/package.json': { scripts: { build: 'tsup' } },
  'packages/x/tsconfig.json': {},
  'packages/x/src/x.ts': '',
};

testReaders([
  ['tsup with a folder', scripted('tsup src !src/deep --dts'), `${TSUP} src/a.ts src/b.ts target=esnext`],
  ['tsup by command', scripted('tsup src/a.ts --format esm,cjs --dts'), `${TSUP} src/a.ts target=esnext`],
  [
    'tsup with an entry for its declarations',
    scripted('tsup src/a.ts --dts src/b.ts'),
    `${TSUP} src/b.ts target=esnext`,
  ],
  [
    'tsup with experimental declarations',
    scripted('tsup src/a.ts --experimental-dts'),
    'tsup: all of tsconfig.json src/a.ts',
  ],
  [
    'tsup with a flag that is not known',
    scripted('tsup src/a.ts --dts --narrow'),
    'tsup: none of tsconfig.json each of src/a.ts (its option `--narrow`)',
  ],
  [
    'tsup by its config',
    {
      'tsup.config.ts':
        "import { defineConfig } from 'tsup';\nconst shared = { dts: true };\nexport default defineConfig([{ ...shared, entry: ['src/*.ts', '!src/b.ts'] }, { entry: ['src/b.ts'] }]);",
    },
    `${TSUP} src/a.ts target=esnext`,
  ],
  [
    'tsup by a function of its flags',
    { 'tsup.config.js': "export default (flags) => ({ entry: ['src/a.ts'], dts: !flags.watch, ...flags });" },
    `${TSUP} src/a.ts target=esnext`,
  ],
  [
    'tsup by a function in another file',
    {
      'tsup.config.js': "import { make } from './base';\nexport default make({ name: 'a', minify: true });",
      'base.js':
        "function make({ name, folder = 'src', ...rest }) { return { entry: [`${folder}/${name}.ts`], dts: true, ...rest }; }\nexport { make };",
    },
    `${TSUP} src/a.ts target=esnext`,
  ],
  [
    'tsup by settings further up',
    { ...inPackage, 'package.json': { tsup: { entry: ['src/x.ts'], dts: true } } },
    'tsup: declarations of packages/x/tsconfig.json each of packages/x/src/x.ts target=esnext',
  ],
  [
    'tsup by a preset',
    {
      ...scripted('tsup'),
      ...installed('preset', '1.0.0'),
      'tsup.config.js': "module.exports = require('preset')();",
    },
    ...Array(2).fill(`tsup: none of tsconfig.json each of any ${COMPUTED}`),
  ],
  [
    'tsup with a preset spread in',
    { 'tsup.config.js': "module.exports = { ...require('preset'), entry: ['src/a.ts'] };" },
    `tsup: none of tsconfig.json each of src/a.ts ${COMPUTED}`,
  ],
  [
    'tsdown where the package has types',
    scripted('tsdown src/a.ts', { types: 'dist/a.d.ts' }),
    `${TSDOWN} src/a.ts target=esnext`,
  ],
  ['tsdown without declarations', scripted('tsdown src/a.ts')],
  [
    'tsdown with isolated declarations',
    {
      ...scripted('tsdown src/a.ts --dts'),
      'tsconfig.json': { compilerOptions: { isolatedDeclarations: true } },
    },
  ],
  [
    'tsdown, eager',
    {
      'tsdown.config.ts': "export default { entry: 'src/a.ts', dts: { eager: true } };",
      'tsconfig.json': { compilerOptions: { target: 'es2020' } },
    },
    'tsdown: all of tsconfig.json src/a.ts',
  ],
  ...['true', "'packages/*'", "{ include: ['packages/x'] }"].map((workspace): [string, Files, string] => [
    `tsdown for the workspace ${workspace}`,
    {
      ...inPackage,
      'tsdown.config.js': `export default { workspace: ${workspace}, entry: 'src/x.ts', dts: true };`,
    },
    'tsdown: none of packages/x/tsconfig.json each of packages/x/src/x.ts target=esnext',
  ]),
  [
    'unbuild',
    scripted('unbuild', { exports: { types: './dist/a.d.mts' } }),
    'unbuild: declarations of tsconfig.json each of src/a.ts target=esnext',
  ],
  ['unbuild that only makes stubs', scripted('unbuild --stub', { types: 'dist/a.d.ts' })],
  [
    'unbuild with a hook that may change anything',
    {
      ...scripted('unbuild'),
      'build.config.js': "export default { entries: ['src/a'], hooks: { 'build:before'() {} } };",
    },
    'unbuild: none of tsconfig.json each of src/a.ts (its option `build:before`)',
  ],
  [
    'unbuild with a folder',
    {
      ...scripted('unbuild', { unbuild: { entries: ['src/deep/'], declaration: true } }),
      'src/deep/d.d.ts': '',
    },
    'mkdist: src/deep/c.ts allowJs=true',
  ],
  ['mkdist', scripted('mkdist -d --src src/deep'), 'mkdist: src/deep/c.ts allowJs=true'],
  [
    'pkgroll',
    scripted('pkgroll --srcdist src/deep:out', { types: 'out/c.d.ts' }),
    'pkgroll: declarations of tsconfig.json each of src/deep/c.ts target=esnext',
  ],
  [
    'bunchee',
    { ...scripted('bunchee', { exports: { './b': { types: './dist/other.d.ts' } } }), 'src/index.ts': '' },
    'bunchee: declarations of tsconfig.json each of src/index.ts src/b.ts target=esnext',
  ],
]);
