import path from 'node:path';
import { recordReview } from '../scripts/record-review';
import { type Files, makeFolder, read, readJson, REPOSITORY, tree } from './support/folder';
import { cli } from './support/migrate';
import { bundleConfig, simpleProject, toLib, toPath, tsconfig } from './support/samples';
import { KEYS, openTerminal } from './support/terminal';

const threeFiles: Files = { 'tsconfig.json': tsconfig({ include: ['src'] }) };
for (const name of ['a', 'b', 'c']) {
  threeFiles[`types/${name}.d.ts`] = `type ${name.toUpperCase()} = 1;\n`;
  threeFiles[`src/${name}.ts`] = `${toPath(`../types/${name}.d.ts`)}export {};\n`;
}

async function pastChecklist(files: Files, ...options: Parameters<typeof openTerminal>) {
  makeFolder(files);
  const terminal = openTerminal(...options);
  await terminal.waitFor(/Which transforms\?[^]*submit/);
  terminal.type(KEYS.enter);
  await terminal.waitFor('What next?');
  return terminal;
}

test('shows what was found, applies the chosen transforms, and gives the same as a command', async () => {
  makeFolder({ ...simpleProject, 'src/other.ts': toLib('es2015') + 'export {};\n' });
  const terminal = openTerminal();
  expect(await terminal.waitFor('submit')).toMatch(
    /Found 2 directives in 2 files[^]*◉ path-to-files \(1\) +move a path[^]*◉ lib-to-tsconfig \(1\)/,
  );
  expect(terminal.raw()).toContain('Loading tsconfig.json');
  await terminal.pick('lib-to-tsconfig', KEYS.space);
  await terminal.waitFor('◯ lib-to-tsconfig');
  terminal.type(KEYS.enter);
  await terminal.pick('Apply all');
  await terminal.waitFor('Write 2 files?');
  terminal.type(`y${KEYS.enter}`);
  expect(await terminal.exited).toBe(0);
  expect(await terminal.waitFor('--transform path-to-files')).toMatch(
    /Done: 2 files changed[^]*triple-slash-codemod --write --transform path-to-files$/,
  );
  expect([read('src/main.ts'), read('src/other.ts')].map((text) => text.includes('<reference'))).toEqual([
    false,
    true,
  ]);
});

test('review goes forth and back, and only what is accepted reaches the config', async () => {
  const terminal = await pastChecklist(threeFiles);
  await terminal.pick('Review file by file');
  expect(await terminal.waitFor('src/a.ts (1 of 3)')).toMatch(
    /-\/\/\/ <reference path[^]*"types\/a\.d\.ts" joins "files" in tsconfig\.json/,
  );
  expect(terminal.raw()).toContain('\x1b[31m-/// <reference');
  await terminal.pick('Accept');
  await terminal.waitFor('(2 of 3)');
  await terminal.pick('Back');
  await terminal.waitFor('(1 of 3, accepted)');
  await terminal.pick('Skip');
  await terminal.waitFor('(2 of 3)');
  await terminal.pick('Accept');
  await terminal.waitFor('(3 of 3)');
  await terminal.pick('Finish');
  await terminal.waitFor('Write 2 files?');
  terminal.type(KEYS.enter);
  expect(await terminal.exited).toBe(0);
  expect(readJson('tsconfig.json').files).toEqual(['types/b.d.ts']);
  expect(await terminal.waitFor('Done')).not.toContain('without questions');
});

test('a subset is planned and proved again', async () => {
  const terminal = await pastChecklist({
    'tsconfig.json': bundleConfig({ files: ['a.ts'] }),
    'a.ts': toPath('b.ts') + 'var a;\n',
    'b.ts': toPath('a.ts') + 'var b;\n',
  });
  const before = tree();
  await terminal.pick('Review file by file');
  await terminal.waitFor('(1 of 2)');
  await terminal.pick('Accept');
  await terminal.waitFor('(2 of 2)');
  await terminal.pick('Skip');
  expect(await terminal.exited).toBe(0);
  expect([await terminal.waitFor('Nothing to convert'), tree()]).toEqual([
    expect.stringMatching(/changes-program[^]*Nothing to convert/),
    before,
  ]);
});

test('500 files take one answer, and a long diff fits a narrow terminal page by page', async () => {
  const files: Files = { 'tsconfig.json': tsconfig() };
  for (let index = 0; index < 500; index++) {
    files[`f${index}.ts`] = toLib('es5').repeat(index ? 1 : 12) + `export {}; // ${'long '.repeat(30)}\n`;
  }
  const terminal = await pastChecklist(files, [], { cols: 44, rows: 20 });
  await terminal.pick('Review file by file');
  expect(await terminal.waitFor(/more lines[^]*navigate/)).toMatch(/^f0\.ts \(1 of 500\)/);
  await terminal.pick('Show more');
  await terminal.waitFor(/… 4 more lines[^]*❯ Show more/);
  await terminal.pick('Accept the rest');
  await terminal.waitFor('Write 500 files?');
  terminal.type(`n${KEYS.enter}`);
  expect([await terminal.exited, read('f9.ts')]).toEqual([0, files['f9.ts']]);
});

test('saves the patch of a dry run', async () => {
  const terminal = await pastChecklist(threeFiles);
  await terminal.pick('Save the patch');
  await terminal.waitFor('triple-slash.patch');
  terminal.type(KEYS.enter);
  expect(await terminal.exited).toBe(0);
  expect([read('triple-slash.patch'), read('src/a.ts')]).toEqual([
    (await cli('--dry-run')).stdout,
    threeFiles['src/a.ts'],
  ]);
});

test.each([
  ['loading', [], 'Loading'],
  ['the checklist', [], 'Which transforms?'],
  ['the review', ['path-to-files', 'Review file by file'], 'Convert this file?'],
  ['the confirmation', ['path-to-files', 'Apply all'], 'Write 4 files?'],
])('Ctrl-C at %s writes nothing, shows the cursor again and exits 130', async (_, picks, prompt) => {
  makeFolder(threeFiles);
  const before = tree();
  const terminal = openTerminal();
  for (const choice of picks) await terminal.pick(choice);
  await terminal.waitFor({ test: () => terminal.raw().includes(prompt) } as RegExp);
  terminal.type(KEYS.ctrlC);
  expect([await terminal.exited, tree()]).toEqual([130, before]);
  await terminal.waitFor('Interrupted');
  expect(terminal.raw().lastIndexOf('\x1b[?25h')).toBeGreaterThan(terminal.raw().lastIndexOf('\x1b[?25l'));
});

test('NO_COLOR leaves no colour, and quitting writes nothing', async () => {
  const terminal = await pastChecklist(threeFiles, [], { env: { NO_COLOR: '1' } });
  await terminal.pick('Quit');
  expect([await terminal.exited, read('src/a.ts')]).toEqual([0, threeFiles['src/a.ts']]);
  expect(terminal.raw().replaceAll('\x1b', 'ESC')).not.toMatch(/ESC\[[\d;]*m/);
});

test("the README's picture is the real review screen", async () => {
  expect(await recordReview(REPOSITORY)).toBe(read(path.join(REPOSITORY, 'docs/review.svg')));
});

test('asks before a wide edit, and gives the flag for it', async () => {
  makeFolder({
    'tsconfig.json': tsconfig({}, { lib: ['es5', 'dom'] }),
    'worker.ts': `${toLib('webworker')}export {};\n`,
  });
  const terminal = openTerminal();
  expect(await terminal.waitFor('Make those edits too?')).toContain('worker.ts:1');
  terminal.type(`y${KEYS.enter}`);
  await terminal.waitFor('submit');
  terminal.type(KEYS.enter);
  await terminal.pick('Quit');
  await terminal.waitFor('--write --allow-wide');
  expect(await terminal.exited).toBe(0);
});

describe('a project of namespaces', () => {
  const zoo = {
    'tsconfig.json': bundleConfig({ files: ['dog.ts'] }, { lib: ['es2017'] }),
    'animal.ts': 'namespace Zoo {\n  export class Animal {}\n}\n',
    'dog.ts': `${toPath('animal.ts')}namespace Zoo {\n  export class Dog extends Animal {}\n}\n`,
  };

  async function reviewing(rewritesBuild: 'y' | 'n', more = {}) {
    makeFolder({ ...zoo, ...more });
    const terminal = openTerminal();
    await terminal.waitFor(/◯ namespaces-to-modules \(1\)[^]*submit/);
    await terminal.pick('namespaces-to-modules', KEYS.space);
    await terminal.waitFor('◉ namespaces-to-modules');
    terminal.type(KEYS.enter);
    await terminal.waitFor('Rewrite the build too');
    terminal.type(`${rewritesBuild}${KEYS.enter}`);
    await terminal.pick('Review file by file');
    await terminal.waitFor(/\(1 of \d/);
    await terminal.pick('Next file');
    await terminal.waitFor(/\(2 of \d/);
    return terminal;
  }

  test('is offered modules, paged through, and taken whole', async () => {
    const terminal = await reviewing('n');
    await terminal.pick('Take the whole project');
    await terminal.waitFor(/Write \d files\?/);
    terminal.type(`y${KEYS.enter}`);
    expect(await terminal.exited).toBe(0);
    expect(read('dog.ts')).toContain('./animal.js');
    expect((await cli('--check', '-t', 'default,namespaces-to-modules')).status).toBe(0);
  });

  test('gets its build rewritten with it, if that is wanted', async () => {
    const terminal = await reviewing('y', { 'package.json': { private: true, scripts: { build: 'tsc' } } });
    await terminal.pick('Take the whole project');
    await terminal.waitFor(/Write \d files\?/);
    terminal.type(`y${KEYS.enter}`);
    expect(await terminal.exited).toBe(0);
    expect(JSON.parse(read('package.json')).scripts.build).toMatch(/^esbuild main\.ts .* && tsc$/);
  });

  test('or left whole', async () => {
    const terminal = await reviewing('y');
    const before = tree();
    await terminal.pick('Leave the project');
    expect([await terminal.exited, tree()]).toEqual([0, before]);
  });

  test('is told of the transform by an ordinary run, also once its directives are gone', async () => {
    makeFolder(zoo);
    for (const mode of ['--write', '--check']) {
      expect((await cli(mode)).stdout).toContain('-t namespaces-to-modules');
    }
    expect((await cli('--write', '-t', 'namespaces-to-modules')).stdout).toContain(
      'Turned tsconfig.json into ES modules',
    );
    expect((await cli('--check')).stdout).not.toContain('namespaces-to-modules');
  });

  test('but not where a new config only holds an order, and nothing joins the files', async () => {
    makeFolder({ 'animal.ts': zoo['animal.ts'], 'dog.ts': zoo['dog.ts'] });
    const { stdout } = await cli('--write', '--init', 'dog.ts');
    expect(stdout).toContain('Converted 1 directive');
    expect(stdout).not.toContain('namespaces-to-modules');
  });
});
