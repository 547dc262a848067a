import { ALL, readersOf, scripted, testReaders } from './support';

const A = 'tsc: src/a.ts';
const B = 'tsc: src/b.ts';
const BOTH = 'tsc: src/a.ts src/b.ts';
const PROJECT = 'tsc: all of tsconfig.json';
const ANY = `an unknown tool: each of ${ALL}`;

const inShell = (text: string, ...readers: string[]): [string, object, ...string[]] => [
  JSON.stringify(text),
  { 'build.sh': text },
  ...readers,
];

testReaders([
  inShell('F=(\n  src/a.ts # first\n)\nF+=("src/b.ts")\ntsc "${F[@]}"', BOTH),
  inShell('cat <<END\ntsc src/a.ts\nEND\ntsc', PROJECT),
  inShell("bash <<'END'\ntsc src/a.ts\nEND", A),
  inShell('one() { local f=$1; shift; tsc "$f" "$@"; }\none src/a.ts src/b.ts', BOTH),
  inShell('unused() { tsc src/a.ts; }', A),
  inShell('again() { again; again; again; tsc; }\nagain', PROJECT),
  inShell('for n in a b; do tsc src/$n.ts; done', A, B),
  inShell('for f in src/*.ts; do tsc "$f"; done', 'tsc: each of src/a.ts src/b.ts'),
  inShell('if [ -n "$X" ]; then F=src/a.ts; else F=src/b.ts; fi\ntsc $F', A, B),
  inShell('case $1 in\n a) cd src; tsc a.ts;;\n *) tsc src/b.ts;;\nesac', A, B),
  inShell('out=$(cd src && tsc a.ts)\nbash -c "tsc src/b.ts"', A, B),
  inShell('R="$(cd "$(dirname "${BASH_SOURCE[0]}")/src" && pwd)"\ntsc "$R/a.ts"', A),
  inShell('#!/bin/sh\r# old\rtsc src/a.ts\rtsc src/b.ts\r', A, B),
  inShell('if x; then\n  compile "src/a.ts\n', 'an unknown tool: each of src/a.ts'),
  inShell('tsc "$@"', PROJECT, ANY),
  inShell('tsc $(./list-files) --outDir out', PROJECT, ANY),
  inShell('tsc -p . "$@" $FLAGS', PROJECT),
  inShell('tsc $FLAGS src/a.ts', A),
  inShell('cd "$WHERE" && tsc c.ts', 'an unknown tool: src/deep/c.ts'),
  inShell('tsc --out app.js src/a.ts --sourcemap', `${A} out=app.js`),
  inShell('tsc --novel', 'tsc: none of tsconfig.json each of any (its option `--novel`)'),
  ['lint-staged for other files', { '.lintstagedrc': '{ "*.{md,css}": "tsc-files" }' }],
  ['sourced variables', { 'vars.sh': 'F=src/a.ts', 'build.sh': '. ./vars.sh\ntsc $F' }, A],
  ['a wrapper that is given a config', { ...scripted('sh run.sh -p .'), 'run.sh': 'tsc "$@"' }, PROJECT],
  [
    'both branches of a Makefile',
    { Makefile: 'ifeq ($(OS),NT)\nF = src/a.ts\nelse\nF = src/b.ts\nendif\nall:\n\ttsc $(F)\n' },
    A,
    B,
  ],
  [
    'a Makefile that may take no branch',
    { Makefile: 'F = src/a.ts\nifdef FULL\nF += src/b.ts\nendif\nall:\n\ttsc $(F)\n' },
    BOTH,
    A,
  ],
  [
    'nested and chained branches of a Makefile',
    {
      Makefile:
        'ifdef A\nF = a\nelse ifdef B\n ifndef C\n F = a\n else\n F = b\n endif\nelse\nF = deep/c\nendif\nall:\n\ttsc src/$(F).ts\n',
    },
    A,
    B,
    'tsc: src/deep/c.ts',
  ],
  [
    'a Makefile with more branches than are read',
    { Makefile: `${'ifdef A\nendif\n'.repeat(60)}ifndef B\nelse\nall:\n\ttsc src/b.ts\nendif\n` },
    'an unknown tool: each of src/b.ts',
  ],
  [
    'the tasks of a deno.json',
    {
      'tools/deno.jsonc':
        '// tasks\n{ "tasks": { "a": "tsc ../src/a.ts", "b": { "command": "tsc ../src/b.ts" } } }',
    },
    A,
    B,
  ],
  [
    'a script that names only a tool',
    { 'build.sh': 'bunchee src/a' },
    'bunchee: declarations of tsconfig.json each of src/a.ts target=esnext',
  ],
  ['a Makefile with lone CRs', { Makefile: 'F = src/a.ts\rall:\r\ttsc $(F)\r' }, A],
  ['a batch file with blocks', { 'a.bat': "echo it's (on\r\nif exist src (\r\n  tsc src\\a.ts\r\n)\r\n" }, A],
  ['a batch loop', { 'a.bat': 'for %%f in (src\\*.ts) do tsc %%f' }, 'tsc: each of src/a.ts src/b.ts'],
  [
    'a workflow that does not parse',
    { '.travis.yml': 'script: [tsc src/a.ts' },
    'an unknown tool: each of src/a.ts',
  ],
  [
    'lint-staged with a function beside a command',
    {
      'lint-staged.config.js': 'module.exports = { "*.ts": ["tsc-files", () => "tsc"], "*.md": "cspell" };',
    },
    'tsc-files: none of tsconfig.json each of any',
    PROJECT,
  ],
  ...[
    './compile-and-copy src/a.ts',
    'tools/copy src/a.ts',
    'maker src/a.ts dist/next',
    'maker test src/a.ts',
  ].map((script): [string, object, string] => [script, scripted(script), 'an unknown tool: src/a.ts']),
  ['a harmless program behind wrappers', scripted('cross-env A=1 pnpm --filter x exec eslint src/a.ts')],
  ['a folder for an unknown program', scripted('maker src')],
  [
    'a folder for a program that depends on the compiler',
    {
      ...scripted('maker src', { devDependencies: { kit: '1' } }),
      'node_modules/kit/package.json': { bin: { maker: 'x.js' }, peerDependencies: { typescript: '*' } },
    },
    ANY,
  ],
]);

test('a lone CR ends a line', () => {
  expect(readersOf({ 'build.sh': '# a\r\rtsc src/a.ts\r' })).toMatchObject([{ line: 3 }]);
  const manifest = '{\r"devDependencies": {\r"ts-node": "10" } }';
  expect(readersOf({ 'package.json': manifest })).toMatchObject([{ line: 3 }]);
});
