import { scripted, testReaders } from './support';

const BUILT = { mainEntryPointFilePath: '<projectFolder>/dist/a.d.ts' };

testReaders([
  [
    'dts-bundle-generator by command',
    scripted('dts-bundle-generator -o src/b.ts src/a.ts'),
    'dts-bundle-generator: none of tsconfig.json src/a.ts',
  ],
  [
    'dts-bundle-generator with a new flag',
    scripted('dts-bundle-generator --only src/a.ts'),
    'dts-bundle-generator: none of tsconfig.json each of src/a.ts (its option `--only`)',
  ],
  [
    'dts-bundle-generator by its config',
    {
      ...scripted('dts-bundle-generator --config c/dts.json'),
      't.json': {},
      'c/dts.json': {
        compilationOptions: { preferredConfigPath: '../t.json' },
        entries: [{ filePath: '../src/a.ts' }],
      },
    },
    'dts-bundle-generator: none of t.json src/a.ts',
  ],
  [
    'each call of dts-bundle-generator is a program',
    {
      't.json': {},
      'build.mjs': `import { generateDtsBundle } from 'dts-bundle-generator';
        generateDtsBundle([{ filePath: 'src/a.ts' }]);
        generateDtsBundle([{ filePath: 'src/b.ts' }], { preferredConfigPath: 't.json' });`,
    },
    'dts-bundle-generator: none of tsconfig.json src/a.ts',
    'dts-bundle-generator: none of t.json src/b.ts',
  ],
  [
    'API Extractor',
    { 'config/api-extractor.json': BUILT },
    'API Extractor: declarations of tsconfig.json api-extractor-entry.d.ts',
  ],
  [
    'API Extractor with a base, whose token is the folder of the project',
    {
      'base.json': { ...BUILT, compiler: { tsconfigFilePath: '<projectFolder>/t.json' } },
      'kit/tsconfig.json': {},
      'kit/t.json': {},
      'kit/api-extractor.json': { extends: '../base.json' },
    },
    'API Extractor: declarations of kit/t.json kit/api-extractor-entry.d.ts',
  ],
  [
    'API Extractor with a base that is missing',
    { 'api-extractor.json': { ...BUILT, extends: 'rig/base.json' } },
    'API Extractor: none of tsconfig.json each of api-extractor-entry.d.ts (its option `extends`)',
  ],
  [
    'API Extractor with a folder, in a config of another name',
    {
      ...scripted('api-extractor run -c api.json'),
      'api.json': { ...BUILT, projectFolder: 'kit' },
      'kit/tsconfig.json': {},
    },
    'API Extractor: declarations of kit/tsconfig.json kit/api-extractor-entry.d.ts',
  ],
  [
    'API Extractor with overrideTsconfig reads no config',
    {
      'types/a.d.ts': '',
      'api-extractor.json': { ...BUILT, compiler: { overrideTsconfig: { include: ['types'] } } },
    },
    'API Extractor: types/a.d.ts',
  ],
]);
