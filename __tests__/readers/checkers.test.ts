import { scriptOfComponent } from '../../src/readers/component-scripts';
import { read } from '../support/folder';
import { ALL, needing, readersOf, scripted, testReaders } from './support';

const karmaWith = (more: string) => ({
  'karma.conf.js': `module.exports = (karma) => karma.set({ karmaTypescriptConfig: { tsconfig: 'tsconfig.json', ${more} } });`,
});

const morphing = (options: string, call: string) => ({
  'build.js': `new (require('ts-morph').Project)({ tsConfigFilePath: 'tsconfig.json', ${options} }).${call};`,
});

const compiling = (args: string) => ({
  'build.js': `const ts = require('typescript');\nconst { fileNames, options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json');\nts.createProgram(${args});`,
});

testReaders([
  [
    'karma-typescript',
    { 'karma.conf.js': "module.exports = (karma) => karma.set({ frameworks: ['karma-typescript'] });" },
    `karma-typescript: ${ALL} target=es5`,
  ],
  [
    'tsd',
    { ...scripted('tsd'), 'test-d/a.ts': '' },
    'tsd: none of tsconfig.json test-d/a.ts lib=es2020,dom,dom.iterable',
    'tsd: none of tsconfig.json test-d/a.ts target=es2020',
  ],
  [
    'angular.json',
    {
      'angular.json': { projects: { app: { options: { tsConfig: 'app.json' } } } },
      'app.json': { extends: './tsconfig.json' },
    },
    'angular: all of app.json',
  ],
  [
    'the compiler API',
    {
      'build.js':
        "const ts = require('typescript');\nts.createProgram(['src/a.ts'], { target: ts.ScriptTarget.ES2017 }).emit();",
    },
    'the compiler API: src/a.ts target=ES2017',
  ],
  [
    'ts-morph',
    {
      'scripts/check.ts':
        "import { Project } from 'ts-morph';\nconst bare = new Project(), whole = new Project({ tsConfigFilePath: 'tsconfig.json' });\nbare.addSourceFileAtPath('src/a.ts');\nwhole.addSourceFilesAtPaths(['src/deep/*.ts']);",
    },
    'ts-morph: src/a.ts',
    'ts-morph: all of tsconfig.json src/deep/c.ts',
  ],

  ['karma-typescript with a config', karmaWith(''), 'karma-typescript: all of tsconfig.json'],
  [
    'karma-typescript with its own exclude',
    karmaWith("exclude: ['src/deep']"),
    'karma-typescript: files of tsconfig.json src/a.ts src/b.ts',
  ],
  [
    "karma-typescript's include hides an inherited one",
    {
      ...karmaWith("include: ['src/deep']"),
      'tsconfig.json': { extends: './base.json' },
      'base.json': { include: ['src'] },
    },
    'karma-typescript: files of tsconfig.json src/deep/c.ts',
  ],
  [
    'karma-typescript with an option that is not known',
    karmaWith('novel: 1'),
    'karma-typescript: none of tsconfig.json each of any (its option `novel`)',
  ],
  [
    'tsd given a folder',
    {
      ...scripted('tsd types'),
      'types/index.test-d.ts': '',
      'types/tsconfig.json': { compilerOptions: { lib: ['es6'] } },
    },
    'tsd: none of types/tsconfig.json types/index.test-d.ts',
  ],
  [
    'tsc-files with a config from another folder',
    { ...scripted('tsc-files -p src/tsconfig.json src/a.ts'), 'src/tsconfig.json': {} },
    'tsc-files: none of src/tsconfig.json each of src/a.ts (the value of its option `--project`)',
  ],
  [
    'ts-morph 8',
    morphing('addFilesFromTsConfig: false', "addSourceFileAtPath('src/a.ts')"),
    'ts-morph: none of tsconfig.json src/a.ts',
  ],
  [
    'ts-morph with a computed file',
    morphing('skipAddingFilesFromTsConfig: true', 'addSourceFileAtPath(name)'),
    'ts-morph: none of tsconfig.json each of any',
  ],
  [
    "ts-morph that adds the config's files later",
    morphing('skipAddingFilesFromTsConfig: true', "addSourceFilesFromTsConfig('tsconfig.json')"),
    'ts-morph: all of tsconfig.json',
  ],
  [
    'the compiler API with a parsed config',
    compiling('fileNames, options'),
    'the compiler API: all of tsconfig.json',
  ],
  [
    "the compiler API with some of a config's files",
    compiling('fileNames.filter(isMine), options'),
    'the compiler API: none of tsconfig.json each of any (its list of files)',
  ],
  [
    "the compiler API without the config's options",
    compiling('fileNames, {}'),
    'the compiler API: none of tsconfig.json each of any (the source of its options)',
  ],
]);

test('a component stands in with its directives and imports, for each config that includes it', () => {
  const readers = readersOf({
    ...needing({ 'vue-tsc': '3' }),
    'tsconfig.json': {
      files: [],
      references: [{ path: 'tsconfig.app.json' }, { path: 'tsconfig.node.json' }],
    },
    'tsconfig.app.json': { include: ['src'], exclude: ['src/deep'] },
    'tsconfig.node.json': { include: ['src/**/*.ts'] },
    'src/App.vue':
      '<script lang="ts" generic="T extends A<B>">\n/// <reference lib="dom" />\nimport { a } from "@/a";\n// import "./b";\n</script>\n<template>import "x"</template>',
    'src/deep/Old.vue': '<script src="./c.ts" />',
  });
  expect(readers.map(({ entries }) => entries)).toEqual([[], ['src/App.vue.ts'], []]);
  expect(readers[2].standIns).toEqual({
    'src/App.vue.ts': 'src/App.vue',
    'src/deep/Old.vue.ts': 'src/deep/Old.vue',
  });
  expect(['src/App.vue', 'src/deep/Old.vue'].map((file) => scriptOfComponent(read(file), file))).toEqual([
    '/// <reference lib="dom" />\nimport "@/a";\nexport {};\n',
    'import "./c.js";\nexport {};\n',
  ]);
});

test('a stand-in never hides a real file', () => {
  const [reader] = readersOf({ ...scripted('svelte-check'), 'src/A.svelte': '', 'src/A.svelte.ts': '' });
  expect(reader.entries).toEqual(['src/A.svelte.tsx']);
});
