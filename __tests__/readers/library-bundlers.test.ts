import { scripted, testReaders } from './support';

testReaders([
  [
    'tsup by command',
    scripted('tsup src/a.ts --format esm,cjs --dts'),
    'tsup: declarations of tsconfig.json src/a.ts target=esnext',
  ],
  [
    'tsup by its config',
    {
      'tsup.config.ts':
        "import { defineConfig } from 'tsup';\nconst shared = { dts: true };\nexport default defineConfig([{ ...shared, entry: ['src/*.ts', '!src/b.ts'] }, { entry: ['src/b.ts'] }]);",
    },
    'tsup: declarations of tsconfig.json src/a.ts target=esnext',
  ],
  [
    'tsup by a preset',
    { ...scripted('tsup'), 'tsup.config.js': "module.exports = require('preset')();" },
    'tsup: declarations of tsconfig.json each of any target=esnext',
  ],
  [
    'tsup with a preset spread in',
    {
      ...scripted('tsup'),
      'tsup.config.js': "module.exports = { ...require('preset'), entry: ['src/a.ts'] };",
    },
    'tsup: declarations of tsconfig.json src/a.ts target=esnext',
  ],
  [
    'tsdown where the package has types',
    scripted('tsdown src/a.ts', { types: 'dist/a.d.ts' }),
    'tsdown: none of tsconfig.json src/a.ts',
  ],
  ['tsdown without declarations', scripted('tsdown src/a.ts')],
  [
    'tsdown, eager',
    { 'tsdown.config.ts': "export default { entry: 'src/a.ts', dts: { eager: true } };" },
    'tsdown: all of tsconfig.json src/a.ts',
  ],
  [
    'unbuild',
    scripted('unbuild', { exports: { types: './dist/a.d.mts' } }),
    'unbuild: declarations of tsconfig.json src/a.ts target=esnext',
  ],
]);
