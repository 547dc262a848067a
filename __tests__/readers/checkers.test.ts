import { scriptOfComponent } from '../../src/readers/component-scripts';
import { read } from '../support/folder';
import { ALL, needing, readersOf, scripted, testReaders } from './support';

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
  expect(['src/App.vue', 'src/deep/Old.vue'].map(read).map(scriptOfComponent)).toEqual([
    '/// <reference lib="dom" />\nimport "@/a";\nexport {};\n',
    'import "./c.js";\nexport {};\n',
  ]);
});

test('a stand-in never hides a real file', () => {
  const [reader] = readersOf({ ...scripted('svelte-check'), 'src/A.svelte': '', 'src/A.svelte.ts': '' });
  expect(reader.entries).toEqual(['src/A.svelte.tsx']);
});
