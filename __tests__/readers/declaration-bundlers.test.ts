import { scripted, testReaders } from './support';

testReaders([
  [
    'dts-bundle-generator by command',
    scripted('dts-bundle-generator -o src/b.ts src/a.ts'),
    'dts-bundle-generator: none of tsconfig.json src/a.ts',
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
    'API Extractor',
    { 'config/api-extractor.json': { mainEntryPointFilePath: '<projectFolder>/dist/a.d.ts' } },
    'API Extractor: declarations of tsconfig.json api-extractor-entry.d.ts',
  ],
]);
