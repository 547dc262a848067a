import { readersOf, scripted, summaryOf } from './support';

const ON_A = 'tsc: src/a.ts';
const BUNDLE = 'tsc: src/b.ts src/a.ts outFile=app.js';

test.each([
  ['tsc', 'tsc: all of tsconfig.json'],
  ['tsc --noEmit --pretty false -w', 'tsc: all of tsconfig.json'],
  [
    'tsc -p . -t ES2020 --LIB es5,dom --declaration false',
    'tsc: all of tsconfig.json target=ES2020 lib=es5,dom declaration=false',
  ],
  ['tsc --project build.json $FLAGS', 'tsc: all of build.json'],
  ['tsc src/b.ts src/a.ts --outFile app.js', BUNDLE],
  ['tsc @flags.txt', BUNDLE],
  ['tsc --outDir src/deep src/a', ON_A],
  ['tsc src\\a.ts 2> log.txt', ON_A],
  ['cd src && npx -p typescript tsc a.ts', ON_A],
  ['(cd src/deep && rm x) ; tsc src/a.ts', ON_A],
  ['cross-env MODE=1 node ./node_modules/typescript/bin/tsc src/a.ts', ON_A],
  ['pnpm -C src exec tsc a.ts', ON_A],
  ['yarn tsc src/a.ts', ON_A],
  ['concurrently -k "tsc -w src/a.ts" "serve dist"', ON_A],
  ['nodemon --exec "tsc src/a.ts"', ON_A],
  ['tsc src/**/*.ts', 'tsc: src/deep/c.ts'],
  ["tsc $(find src -name '*.ts')", 'tsc: src/a.ts src/b.ts src/deep/c.ts'],
  ['tsc src/*.ts --outFile app.js', 'tsc: each of src/a.ts src/b.ts outFile=app.js'],
  ['tsc src/b.ts src/deep/*.ts --outFile app.js', 'tsc: src/b.ts src/deep/c.ts outFile=app.js'],
  ["grep -h '<reference' src/*.ts | cut -d= -f2", 'grep: each of src/a.ts src/b.ts allowJs=true types='],
  ['tsc-files --noEmit src/a.ts', 'tsc-files: none of tsconfig.json src/a.ts'],
  ['checker --tsconfig build.json', 'checker: all of build.json'],
])('the script %s', (script, reader) => {
  const files = {
    'build.json': { compilerOptions: {} },
    'flags.txt': 'src/b.ts\n"src/a.ts"\n--outFile app.js',
  };
  expect(summaryOf({ ...files, ...scripted(script) })).toEqual([reader]);
});

test.each([
  'tsc --version',
  'npm install -g tsc',
  'echo tsc src/a.ts',
  'eslint src/a.ts && prettier --write "src/**/*.ts"',
  'esbuild src/a.ts --bundle',
  'tsx watch src/a.ts',
  'vitest run src/a.ts',
  'node --import tsx src/a.ts',
  'cp src/*.ts dist && rimraf src/b.ts',
  'codegen --out src/a.ts',
  'tsup src/a.ts',
  'ts-node -T src/a.ts',
  'tsd install',
  "sed '/<reference path/d' src/a.ts",
  "sed 's#/// <reference .*##g' src/a.ts",
  "grep -v '<reference' src/a.ts",
  "sed 's/old/new/' src/a.ts",
  'echo "${unclosed',
])('the script %s is no reader', (script) => {
  expect(summaryOf(scripted(script))).toEqual([]);
});

test('the line that is advised keeps the flags', () => {
  const [{ advice }] = readersOf(scripted('tsc --outDir dist src/a.ts --lib es5 -d'));
  expect(advice).toContain('`tsc -p tsconfig.json --outDir dist -d`');
});

test.each([
  ['app/build.sh', 'tsc ../src/a.ts main.ts', 'app/tsconfig.json'],
  ['build.sh', 'tsc src/a.ts app/main.ts', 'tsconfig.own.json'],
])('%s, of whose files the nearest config lacks one, is told to create its own', (file, line, config) => {
  const [{ advice }] = readersOf({ [file]: line, 'app/main.ts': '' });
  expect(advice).toContain(`a new ${config},`);
});

test('tsc -b gives a reader for each config that it builds', () => {
  const readers = readersOf({
    ...scripted('tsc -b'),
    'tsconfig.json': { files: [], references: [{ path: 'app' }] },
    'app/tsconfig.json': { references: [{ path: '../lib.json' }, { path: '..' }] },
    'lib.json': {},
  });
  expect(readers).toMatchObject(
    ['tsconfig.json', 'app/tsconfig.json', 'lib.json'].map((config) => ({
      config,
      tool: 'tsc -b',
      file: 'package.json',
      line: 4,
    })),
  );
});

test('arguments for another script are added to its command', () => {
  const scripts = { compile: 'tsc --target es5', one: 'npm run compile -- src/a.ts' };
  expect(summaryOf({ 'package.json': { scripts } })).toContain('tsc: src/a.ts target=es5');
});

test('a command for a workspace package runs there', () => {
  const files = {
    ...scripted('pnpm --filter web exec tsc x.ts'),
    'web/package.json': { name: 'web' },
    'web/x.ts': '',
  };
  expect(summaryOf(files)).toEqual(['tsc: web/x.ts']);
});

test.each([
  [
    'tools/make.sh',
    4,
    '#!/bin/sh\ncd "$(dirname "$0")/.."\nFILES="src/b.ts src/a.ts"\n${TSC:-tsc} $FILES \\\n  --outFile app.js\n',
  ],
  [
    'scripts/build',
    3,
    '#!/usr/bin/env bash\nfiles=(src/b.ts src/a.ts)\ntsc ${files[@]} --outFile app.js # all\n',
  ],
  [
    'build.cmd',
    3,
    '@rem tsc src\\a.ts\r\nset Out=app.js\r\ncall tsc.cmd %~dp0src\\b.ts ^\r\n src\\a.ts --outFile %OUT%\r\n',
  ],
  ['build.ps1', 2, '$files = @("src\\b.ts", "src\\a.ts")\n& tsc $files `\n --outFile app.js\n'],
  [
    'Makefile',
    6,
    'TSC ?= $(BIN)/tsc\nSRC = b.ts\nSRC += a.ts\n\napp.js: $(addprefix src/,$(SRC))\n\t@$(TSC) $^ --outFile $@\nclean:\n\t$(RM) src/deep/c.ts\n',
  ],
  ['Dockerfile', 3, 'FROM node\nCOPY src/deep/c.ts .\nRUN npx tsc src/b.ts src/a.ts --outFile app.js\n'],
  [
    '.github/workflows/ci.yml',
    7,
    'jobs:\n  a:\n    steps:\n      - working-directory: src\n        run: |\n          npm ci\n          npx tsc b.ts a.ts --outFile ../app.js\n',
  ],
  [
    '.vscode/tasks.json',
    2,
    '{ // tasks\n"tasks": [{ "command": "tsc", "args": ["src/b.ts", "${workspaceFolder}/src/a.ts", "--outFile", "app.js"] }] }',
  ],
  [
    'Site.csproj',
    2,
    '<Project>\n<Exec Command="tsc &quot;$(ProjectDir)src\\b.ts&quot; src\\a.ts --outFile app.js" />\n</Project>',
  ],
  [
    'Jakefile',
    4,
    "var files = ['b', 'a'];\nvar cmd = 'tsc';\ncmd += ' src/' + files[0] + '.ts src/a.ts --outFile app.js';\ntask('default', () => jake.exec([cmd]));\n",
  ],
  [
    'scripts/x.mjs',
    3,
    "import { spawnSync } from 'node:child_process';\nconst args = ['src/b.ts']; args.push('src/a.ts');\nspawnSync('npx', ['tsc', ...args, '--outFile', 'app.js']);\n",
  ],
  [
    'Gruntfile.js',
    2,
    "grunt.initConfig({ at: { src: 'src' }, shell: { all: {\ncommand: 'tsc <%= at.src %>/b.ts <%= at.src %>/a.ts --outFile app.js' } } });\n",
  ],
])('a tsc line in %s', (file, line, text) => {
  expect(readersOf({ [file]: text })).toMatchObject([
    { tool: 'tsc', file, line, entries: ['src/b.ts', 'src/a.ts'], options: { outFile: 'app.js' } },
  ]);
});

test("a Makefile's pattern rule compiles each file alone", () => {
  expect(summaryOf({ Makefile: 'out/%.js: src/%.ts\n\ttsc $<\n' })).toEqual([
    'tsc: each of src/a.ts src/b.ts',
  ]);
});

test('lint-staged hands over any file', () => {
  expect(summaryOf({ '.lintstagedrc': '"*.ts":\n  - tsc-files --noEmit\n  - secretscan\n' })).toEqual([
    'tsc-files: none of tsconfig.json each of any',
  ]);
  expect(summaryOf({ 'package.json': { 'lint-staged': { '*.ts': 'tsc --noEmit' } } })).toEqual([
    'tsc: each of src/a.ts src/b.ts src/deep/c.ts',
  ]);
});

test('--ignore on a build file drops its readers', () => {
  expect(readersOf({ ...scripted('tsc'), 'build.sh': 'tsc src/a.ts' }, ['build.sh', 'package.json'])).toEqual(
    [],
  );
});

test('a build file is never run, and one that is broken or explodes does no harm', () => {
  const doubling = Array.from(
    { length: 60 },
    (_, n) => `const s${n + 1} = s${n} + s${n}, l${n + 1} = [l${n}, l${n}];`,
  ).join('\n');
  const files = {
    'Gruntfile.js': `process.exit(1); const s0 = 'tsc ', l0 = ['x'];\n${doubling}\nrun(s60, l60); const loop = [loop];`,
    'gulpfile.js': 'require("gulp-typescript")(',
    Makefile: 'A = $(A)$(A)\nall:\n\techo tsc $(A)\n',
    'web/package.json': '{ "scripts": { "a": 1, "b": null }, "lint-staged": 3 }',
  };
  expect(summaryOf(files).filter((reader) => reader.includes('src/'))).toEqual([]);
});
