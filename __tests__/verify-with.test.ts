import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { applyPlan, planMigration } from '../src';
import { commitAll, type Files, makeFolder, onPosix, read, tree } from './support/folder';
import { ageLock, LOCK } from './support/interrupted';
import { CLI, cli, spawnCli } from './support/migrate';
import { ENV } from './support/process';
import { busyProject, simpleProject } from './support/samples';
import { KEYS, openTerminal } from './support/terminal';

const JOURNAL = '.triple-slash-codemod-checking/.triple-slash-codemod-journal';
const CHECK = 'node check.cjs';
const nodeRunning = (script: string) => `"${process.execPath}" "${script}"`;

/** A committed project whose check.cjs notes when it runs, and then runs the code for that moment. */
function prepare({ before = '', after = '' }, files: Files = {}) {
  makeFolder({
    ...busyProject,
    '.gitignore': 'node_modules\n',
    'check.cjs': `const fs = require('fs'), { execSync, spawn } = require('child_process');
      const isDone = !fs.readFileSync('src/app.ts', 'utf8').includes('reference');
      fs.appendFileSync('node_modules/log', isDone ? 'after ' : 'before ');
      if (isDone) { ${after} } else { ${before} }`,
    ...files,
  });
  commitAll();
  return tree();
}
const log = () => (fs.existsSync('node_modules/log') ? read('node_modules/log').trim() : '');
const isMigrated = () => !read('src/app.ts').includes('reference');

async function until(isSo: () => boolean) {
  for (let waited = 0; !isSo(); waited += 20) {
    if (waited > 60_000) throw new Error(`Never came true: ${isSo}`);
    await setTimeout(20);
  }
}

test('commands run before and after the write, without input, and the reports name them', async () => {
  prepare({ before: 'console.log("noise", fs.readFileSync(0));', after: 'console.log("noise");' });
  const { status, stdout, stderr } = await cli(
    '-w',
    '--reporter',
    'json',
    '--verify-with',
    CHECK,
    '--verify-with',
    'node -v',
  );
  expect([status, log(), JSON.parse(stdout).verifiedWith]).toEqual([0, 'before after', [CHECK, 'node -v']]);
  expect(stderr).toMatch(/Passed before and after the write: node check\.cjs\n.*node -v\nDone/);
  expect(Object.keys(tree()).filter((file) => file.includes('triple-slash'))).toEqual([]);
  expect([(await cli('-w', '--verify-with', CHECK)).stderr, log()]).toEqual([
    expect.stringContaining('was not run, as nothing was written'),
    'before after',
  ]);
});

const FAILS = `for (let n = 1; n <= 50; n++) console.error('line ' + n);
  console.error('\\x1b[31m::error::red\\x1b[0m'); process.exitCode = 3;`;

test.each([
  ['before', 'Nothing was written'],
  ['after', 'Everything was rolled back'],
])(
  'a failure %s the write leaves every file as it was, and shows the end of the output',
  async (moment, sequel) => {
    const old = prepare({ [moment]: FAILS });
    const { status, stdout, stderr } = await cli('-w', '--verify-with', CHECK);
    expect([status, stdout, tree()]).toEqual([2, '', old]);
    expect(stderr).toContain(`"${CHECK}" failed with exit code 3 ${moment} the write. ${sequel}.`);
    expect(stderr).toMatch(/output:\n {2}\| line 22\n[^]*line 50\n {2}\| \\u003a:error::red\n$/);
  },
);

test.each([[['--dry-run']], [['--check']], [[]]])('with %j it is an error', async (args) => {
  prepare({});
  expect(await cli(...args, '--verify-with', CHECK)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs --write'),
  });
  expect(log()).toBe('');
});

test('applyPlan takes a command or a list', async () => {
  const old = prepare({ after: FAILS });
  const plan = await planMigration();
  await expect(applyPlan(plan, { verifyWith: ' ' })).rejects.toThrow('verifyWith needs a command');
  await expect(applyPlan(plan, { verifyWith: CHECK })).rejects.toThrow(/rolled back[^]*line 50/);
  await expect(applyPlan(plan, { verifyWith: ['node -v', CHECK] })).rejects.toThrow('exit code 3');
  expect(tree()).toEqual(old);
  await applyPlan(plan, { verifyWith: ['node -v'] });
  expect(isMigrated()).toBe(true);
});

describe('a command that touches the project', () => {
  const REFORMATS = `fs.appendFileSync('src/app.ts', '// tidied\\n');`;

  function expectCopyIn(message: string) {
    const copies = /src\/app\.ts changed while the command ran; that text is saved in (.*)\./.exec(
      message,
    )![1];
    expect(read(`${copies}/src/app.ts`)).toContain('// tidied');
    fs.rmSync(copies, { recursive: true });
  }

  test('keeps its edit if it passes', async () => {
    prepare({ after: REFORMATS });
    expect([(await cli('-w', '--verify-with', CHECK)).status, read('src/app.ts')]).toEqual([
      0,
      'class App extends Widget {}\n// tidied\n',
    ]);
  });

  test('has its edits undone if it fails, and a copy kept', async () => {
    const old = prepare({ after: `${REFORMATS} fs.rmSync('src/widget.ts'); process.exitCode = 1;` });
    const { status, stderr } = await cli('-w', '--verify-with', CHECK);
    expect([status, tree()]).toEqual([2, old]);
    expectCopyIn(stderr);
  });

  onPosix(
    'has them undone by the journal after a kill, although it cleaned the journal and the lock away',
    async () => {
      const old = prepare({
        after: `execSync('git clean -fdx -e node_modules'); ${REFORMATS}
        // Only once: after the kill, the parent is whichever process adopts orphans.
        const tool = process.ppid, timer = setInterval(() => {
          if (!fs.existsSync('${LOCK}') || !fs.existsSync('${JOURNAL}')) return;
          clearInterval(timer);
          process.kill(tool, 'SIGKILL');
        }, 500);`,
      });
      expect(spawnCli('-w', '--verify-with', `exec ${CHECK}`).signal).toBe('SIGKILL');
      fs.rmdirSync(LOCK);
      const { stderr } = await cli('-w', '-t', 'remove-dead');
      expect(tree()).toEqual(old);
      expectCopyIn(stderr);
    },
  );

  test('stops the write if it changes a planned file beforehand', async () => {
    const old = prepare({ before: REFORMATS });
    expect((await cli('-w', '--verify-with', CHECK)).stderr).toContain(
      'src/app.ts changed while the command ran',
    );
    expect(tree()).toEqual({ ...old, 'src/app.ts': `${old['src/app.ts']}// tidied\n` });
  });

  test('does not pass by undoing the migration', async () => {
    const old = prepare({ after: `execSync('git checkout tsconfig.json');` });
    expect(await cli('-w', '--verify-with', CHECK)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('undid the change to tsconfig.json'),
    });
    expect(tree()).toEqual(old);
  });
});

test('git, npm and Prettier do not see the journal, and --check runs once it can pass', async () => {
  const after = `if (!fs.existsSync('${JOURNAL}')) throw 'no journal';
    const seen = execSync('git status --porcelain -uall') + execSync('npm pack --dry-run --json --offline');
    if (seen.includes('triple-slash-codemod')) throw seen;`;
  prepare(
    { after },
    { 'package.json': { name: 'app', version: '1.0.0' }, '.prettierignore': '*.cjs\ntsconfig*\n' },
  );
  const prettier = nodeRunning(path.join(path.dirname(require.resolve('prettier')), 'bin/prettier.cjs'));
  const commands = [CHECK, `${prettier} --check .`, `${nodeRunning(CLI)} --check`].flatMap((one) => [
    '--verify-with',
    one,
  ]);
  expect((await cli('-w', '--ignore', 'src/widget.ts', ...commands.slice(4))).stderr).toMatch(
    /exit code 1 after the write[^]*Would convert/,
  );
  expect((await cli('-w', '--verify-with', `${nodeRunning(CLI)} -w`)).stderr).toContain(
    '--write cannot be part of',
  );
  expect(await cli('-w', ...commands)).toMatchObject({ status: 0, stderr: '' });
});

describe('a command that goes on and on', () => {
  // Its child ignores SIGTERM, and shows that it is alive by writing.
  const LINGERS = `console.log('building');
    spawn(process.execPath, ['-e', 'process.on("SIGTERM", () => {}); setInterval(() => fs.appendFileSync("node_modules/pulse", "."), 20); setTimeout(process.exit, 60000)'], { stdio: 'inherit' });`;

  async function start(moment: string) {
    const old = prepare({ [moment]: LINGERS });
    const root = process.cwd();
    const pulseFile = `${root}/node_modules/pulse`;
    const tool = spawn(process.execPath, [CLI, '-w', '--verify-with', CHECK], { cwd: root, env: ENV });
    let stderr = '';
    tool.stderr.on('data', (text) => (stderr += text));
    await until(() => fs.existsSync(pulseFile));
    const end = async (signal: NodeJS.Signals) => {
      tool.kill(signal);
      const [status] = await once(tool, 'close');
      await setTimeout(500);
      const pulse = read(pulseFile);
      await setTimeout(500);
      expect(read(pulseFile)).toBe(pulse);
      return { status, stderr };
    };
    return { root, old, end };
  }

  // Side by side, since each waits for the child to give up.
  onPosix('is ended with its children by a signal, before or after the write', async () => {
    const cases = [
      ['before', 'SIGINT'],
      ['after', 'SIGINT'],
      ['after', 'SIGTERM'],
      ['after', 'SIGHUP'],
    ] as const;
    const interrupt = async ([moment, signal]: (typeof cases)[number]) => {
      const { root, old, end } = await start(moment);
      const { status, stderr } = await end(signal);
      expect([moment, signal, status, tree(root)]).toEqual([moment, signal, 2, old]);
      expect(stderr).toMatch(/was interrupted[^]*\| building/);
    };
    await Promise.all(cases.map(interrupt));
  });

  onPosix('keeps the lock alive, dies with the tool, and is recovered from', async () => {
    const { old, end } = await start('after');
    const touched = fs.statSync(LOCK).mtimeMs;
    await until(() => fs.statSync(LOCK).mtimeMs > touched);
    await end('SIGKILL');
    expect(await cli('--check')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/unfinished run.*folder "\."/),
    });
    ageLock();
    expect([(await cli('-w', '-t', 'remove-dead')).status, tree()]).toEqual([0, old]);
  });
});

describe('the interactive run', () => {
  async function upToOffer(files: Files, ...args: string[]) {
    makeFolder(files);
    const terminal = openTerminal(args, { cols: 160 });
    await terminal.pick('path-to-files');
    await terminal.pick('Apply all');
    return terminal;
  }
  const scripts = {
    build: `node -e "fs.appendFileSync('ran', 'b')"`,
    typecheck: `node -e "fs.appendFileSync('ran', 't')"`,
  };

  test("offers the scripts with the project's package manager, and runs none unasked", async () => {
    const terminal = await upToOffer({ ...simpleProject, 'package.json': { scripts }, 'pnpm-lock.yaml': '' });
    for (const question of [`pnpm run build (${scripts.build})`, 'pnpm run typecheck', 'Write 2 files?']) {
      await terminal.waitFor(question);
      terminal.type(KEYS.enter);
    }
    expect([await terminal.exited, fs.existsSync('ran')]).toEqual([0, false]);
  });

  onPosix('runs an accepted script in its package, and gives the same as a command', async () => {
    const files = Object.entries({ ...simpleProject, 'package.json': { scripts } });
    const terminal = await upToOffer(
      Object.fromEntries(files.map(([name, text]) => [`app/${name}`, text])),
      'app',
    );
    await terminal.waitFor('npm run build');
    terminal.type(`y${KEYS.enter}`);
    await terminal.waitFor('Write 2 files?');
    terminal.type(KEYS.enter);
    expect([await terminal.exited, read('app/ran')]).toEqual([0, 'bb']);
    expect(await terminal.waitFor('--verify-with')).toMatch(
      /Passed before[^]*app --write --verify-with 'cd \.\/app && npm run build'/,
    );
  });
});
