import type { Setup } from '../setup';

const packages = { 'dts-bundle-generator': '9.5.1', '@microsoft/api-extractor': '7.61.0' };

export const setups: Setup[] = [
  {
    name: 'dts-bundle-generator by command',
    packages,
    build: 'dts-bundle-generator --no-check -o dist/index.d.ts src/index.ts',
    layouts: ['declarations', 'sources'],
  },
  {
    name: 'API Extractor with a base config',
    packages,
    build: 'tsc --declaration --outDir lib && api-extractor run --local',
    files: () => ({
      'config/base.json': {
        mainEntryPointFilePath: '<projectFolder>/lib/index.d.ts',
        apiReport: { enabled: false },
        docModel: { enabled: false },
        tsdocMetadata: { enabled: false },
        dtsRollup: { enabled: true, untrimmedFilePath: '<projectFolder>/dist/index.d.ts' },
      },
      'api-extractor.json': { extends: './config/base.json' },
    }),
    layouts: ['declarations', 'workspace'],
  },
];
