import type { Setup } from '../setup';

/** A script that adds one source to a project with these options, and writes its declarations. */
const adding = (name: string, packages: Setup['packages'], options: string): Setup => ({
  name,
  packages,
  build: 'node build.js',
  files: () => ({
    // The compiler inside ts-morph 8 knows neither `bundler` nor the libs of 2021.
    'tsconfig.json': { compilerOptions: { moduleResolution: 'node' } },
    'build.js': `const { Project } = require('ts-morph');
const compilerOptions = { declaration: true, outDir: 'dist', rootDir: '.' };
const project = new Project({ tsConfigFilePath: 'tsconfig.json', compilerOptions, ${options} });
project.addSourceFileAtPath('src/index.ts');
project.resolveSourceFileDependencies();
project.emitSync();
`,
  }),
  layouts: ['sources'],
});

const CURRENT = { 'ts-morph': '27.0.2' };

export const setups: Setup[] = [
  adding('ts-morph with a config', CURRENT, ''),
  adding("ts-morph without the config's files", CURRENT, 'skipAddingFilesFromTsConfig: true'),
  adding("ts-morph 8 without the config's files", { 'ts-morph': '8.2.0' }, 'addFilesFromTsConfig: false'),
];
