import type { Setup } from '../setup';

const emitting = (name: string, rootNames: string): Setup => ({
  name,
  packages: {},
  build: 'node build.js',
  files: () => ({
    'build.js': `const ts = require('typescript');
const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, __dirname);
ts.createProgram(${rootNames}, { ...options, declaration: true, outDir: 'dist' }).emit();
`,
  }),
  layouts: ['declarations'],
});

export const setups: Setup[] = [
  emitting("the compiler API with a config's files", 'fileNames'),
  emitting('the compiler API with some of them', "fileNames.filter((name) => name.includes('index'))"),
];
