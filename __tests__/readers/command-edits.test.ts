import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { applyEdits } from '../../src/edits/text-edits';
import { editCommand } from '../../src/readers/commands/edit';
import { makeFolder } from '../support/folder';
import { readersOf, scripted } from './support';

const ODD = `it's a "$name" & more.json`;

/** The file's text once the sources on its tsc line have made way for `-p config`, or why they can't. */
function edited(file: string, text: string, config = 'app.json', others = {}): string {
  const files = { [file]: text, ...others };
  const { command } = readersOf(files).find(({ tool }) => tool === 'tsc');
  const remove = command.args.flatMap((arg, at) => (arg.endsWith('.ts') ? at + 1 : []));
  const result = editCommand(command, { remove, put: ['-p', config] }, (path) => files[path]);
  return 'problem' in result ? result.problem : applyEdits(files[result.edits[0].file], result.edits);
}

test.each([
  ['a.sh', '\ufefftsc src/a.ts -d src/b.ts >log # all\n', "\ufefftsc -p 'a $b' -d >log # all\n"],
  ['a.sh', 'tsc \\\r\n src/a.ts \\\r\n src/b.ts \\\r\n -d\r\n', "tsc \\\r\n -p 'a $b' \\\r\n -d\r\n"],
  ['a.sh', '# old\rtsc src/*.ts -d\r', "# old\rtsc -p 'a $b' -d\r"],
  ['a.cmd', 'set F=src\\a.ts\r\ncall tsc %F% ^\r\n src\\b.ts -d', 'set F=src\\a.ts\r\ncall tsc -p "a $b" -d'],
  [
    'a.ps1',
    '$f = @(\n"src/a.ts"\n)\nif ($x) { & tsc $f -d }',
    `$f = @(\n"src/a.ts"\n)\nif ($x) { & tsc -p 'a $b' -d }`,
  ],
  ['Dockerfile', 'FROM x\nRUN ls && \\\n  tsc src/a.ts\n', "FROM x\nRUN ls && \\\n  tsc -p 'a $b'\n"],
  ['.travis.yml', 'script: tsc src/a.ts -d # x\n', "script: tsc -p 'a $b' -d # x\n"],
  ['.travis.yml', "script: 'tsc ''src/a.ts'' -d'\n", "script: 'tsc -p ''a $b'' -d'\n"],
  ['.travis.yml', 'script: "ls\\ntsc \\"src/a.ts\\""\n', `script: "ls\\ntsc -p 'a $b'"\n`],
  ['.travis.yml', 'script: >\n  tsc src/a.ts\n  src/b.ts\n  -d\n', "script: >\n  tsc -p 'a $b'\n  -d\n"],
  ['build.js', "exec('tsc src/a.ts --outFile ' + out);", `exec('tsc -p "a $"b --outFile ' + out);`],
  [
    'build.js',
    "const f = 'src/a.ts'; exec(`tsc ${f} -d`);",
    'const f = \'src/a.ts\'; exec(`tsc -p "a $"b -d`);',
  ],
  ['build.js', "spawn('tsc', ['src/a.ts', '-d', 'src/b.ts']);", "spawn('tsc', ['-p', 'a $b', '-d']);"],
  [
    'a.csproj',
    '<Exec Command="tsc &quot;$(ProjectDir)src\\a.ts&quot; -d" />',
    '<Exec Command="tsc -p &quot;a %24b&quot; -d" />',
  ],
])('%s with %j', (file, before, after) => {
  expect(edited(file, before, 'a $b')).toBe(after);
});

test('the words of a response file are edited there', () => {
  expect(edited('a.sh', 'tsc @list', 'a b', { list: '-d\nsrc/a.ts\nsrc/b.ts\n' })).toBe('-d\n-p "a b"\n');
});

test.each([
  ['a.sh', 'A="src/a.ts -d"\ntsc $A', 'also holds words that must stay'],
  ['Makefile', 'A = npx tsc src/a.ts\nall:\n\t$(A)\n', 'also holds words that must stay'],
  ['a.sh', 'one() { tsc "$1"; }\none src/a.ts\none src/b.ts', 'run several times'],
  ['Makefile', 'out/%.js: src/%.ts\n\ttsc $<\n', 'only running the build would tell'],
  ['package.json', '{"scripts":{"b":"npm run a -- -d","a":"tsc src/a.ts"}}', 'comes from another script'],
  ['package.json', JSON.stringify(scripted('tsc src/a.ts')['package.json']), 'no way to write `%x%`'],
  ['build.js', "let c = 'tsc src/'; c += 'a.ts'; exec(c);", 'not written there as such'],
])('%s with %j is left alone', (file, text, problem) => {
  expect(edited(file, text, '%x%')).toContain(problem);
});

test('a reader has the range of its command', () => {
  const text = '\ufeffls; npx tsc "src/a.ts" -d && ls';
  const [{ range }] = readersOf({ 'a.sh': text });
  expect(text.slice(range.start, range.end)).toBe('tsc "src/a.ts" -d');
});

(process.platform === 'win32' ? test.skip : test).each([
  ['a.sh', 'sh a.sh', 'tsc src/a.ts \\\n  src/b.ts -d # all\n', ODD],
  ['a.sh', 'bash a.sh', 'F=(\n src/a.ts\n src/b.ts\n)\ntsc "${F[@]}" -d\n', ODD],
  ['a.sh', 'sh a.sh', `bash -c 'tsc src/a.ts -d'`, ODD],
  ['a.sh', 'sh a.sh', `sh -c "tsc \\"src/a.ts\\" -d"`, ODD],
  ['a.sh', 'sh a.sh', 'sh <<END\ntsc src/a.ts -d\nEND\n', ODD],
  ['a.sh', 'sh a.sh', 'out=`tsc src/a.ts -d`; echo "$out"', ODD],
  ['Makefile', 'make -s', 'SRC = src/a.ts src/b.ts\nall:\n\t@tsc $(SRC) \\\n\t  -d\n', ODD],
  [
    'package.json',
    'npm run -s build',
    '{"scripts":{"build":"tsc \\"src/a.ts\\" -d"}}',
    `it's "a" $name.json`,
  ],
  [
    'build.js',
    'node build.js',
    "require('child_process').execSync('tsc src/a.ts -d', { stdio: 'inherit' });",
    "it's $x",
  ],
  [
    'build.js',
    'node build.js',
    "require('child_process').spawnSync('tsc', ['src/a.ts', '-d'], { stdio: 'inherit' });",
    ODD,
  ],
])('the edited %s hands the name on as it is under `%s`: %j', (file, command, text, config) => {
  const root = makeFolder(
    { [file]: edited(file, text, config), 'bin/tsc': `#!/bin/sh\nprintf '%s\\n' "$@"\n` },
    null,
  );
  fs.chmodSync(`${root}/bin/tsc`, 0o755);
  const env = { ...process.env, PATH: `${root}/bin:${process.env.PATH}` };
  expect(execFileSync('sh', ['-c', command], { cwd: root, env, encoding: 'utf8' })).toBe(
    `-p\n${config}\n-d\n`,
  );
});
