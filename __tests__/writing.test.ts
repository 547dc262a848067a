import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { applyPlan, type Plan, planMigration, type PlanOptions } from '../src';
import { recover } from '../src/write/recover';
import {
  commitAll,
  type Files,
  lay,
  linkTo,
  makeFolder,
  onPosix,
  read,
  REPOSITORY,
  tree,
} from './support/folder';
import { ageLock, applyWith, FAULT, LOCK } from './support/interrupted';
import { CLI, cli, cliWith, migrate, outcomes } from './support/migrate';
import { ENV, run } from './support/process';
import { busyProject, simpleProject, toPath, tsconfig } from './support/samples';

const JOURNAL = '.triple-slash-codemod-journal.json';

/** A committed project, its plan, and its tree before and after an unbroken run. */
async function prepare(files: Files = busyProject, options: PlanOptions = {}) {
  const root = makeFolder({ ...files, '.gitignore': 'node_modules\n' });
  commitAll();
  const [old, plan] = [tree(), await planMigration(options)];
  await applyPlan(plan);
  const done = tree();
  const reset = () => {
    for (const name of Object.keys(tree())) if (!(name in old)) fs.rmSync(name, { recursive: true });
    lay(root, old);
  };
  reset();
  return { root, plan, old, done, reset };
}

/** Kills a run as soon as it has written `file`. */
function killAfter({ plan }: { plan: Plan }, file: string) {
  const { stderr } = applyWith(plan, { FAULT_ONCE_CHANGED: file, FAULT_SIGNAL: 'SIGKILL' });
  expect(stderr).toContain('fault injected');
}

test('a failure at any step leaves the tree all old, or all new if it is survived', async () => {
  const { plan, old, done, reset } = await prepare();
  let failures = 0;
  for (let step = 1; ; step++) {
    const { status, stderr } = applyWith(plan, { FAULT_AT: step });
    expect(tree()).toEqual(status === 0 ? done : old);
    if (!stderr.includes('fault injected')) break;
    if (status !== 0) expect(stderr).toMatch(/MigrationError: \S+: cannot be \w+: the disk is full\./);
    if (status === 0) reset();
    else failures++;
  }
  expect(failures).toBeGreaterThan(plan.changes.length * 3);
});

const builtByScript = {
  'build.sh': 'tsc --lib es5 kettle.ts --outFile dist/app.js\n',
  'kettle.ts': `${toPath('vessel.ts')}class Kettle extends Vessel {}\n`,
  'vessel.ts': 'class Vessel {}\n',
};

test.each([
  ['a plain run', busyProject, {}],
  ['a run that edits a build file', builtByScript, { finish: true }],
])(
  'after a kill at any step of %s, the next ends with the bytes of an unbroken one',
  async (_, files, options) => {
    const { root, plan, old, done, reset } = await prepare(files, options);
    let torn = 0;
    for (let step = 1; applyWith(plan, { FAULT_AT: step, FAULT_SIGNAL: 'SIGKILL' }).status !== 0; step++) {
      torn += Number(fs.existsSync(JOURNAL));
      ageLock();
      await recover(root);
      expect([old, done]).toContainEqual(tree());
      await applyPlan(await planMigration(options));
      expect(tree()).toEqual(done);
      reset();
    }
    expect(torn).toBeGreaterThan(plan.changes.length * 3);
  },
);

test("the command reports an unfinished run, and --write recovers past the dead run's lock and changes", async () => {
  const project = await prepare();
  killAfter(project, 'tsconfig.json');
  const torn = tree();
  expect(torn).toHaveProperty([LOCK]);
  for (const args of [['--check'], ['--dry-run'], ['src', '--write']]) {
    expect(await cli(...args)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/unfinished run.*--write/),
    });
  }
  expect(tree()).toEqual(torn);
  expect(await cli('--write')).toMatchObject({ status: 0, stderr: expect.stringContaining('Recovered') });
  expect(tree()).toEqual(project.done);
});

test.each([
  ['a source not yet written', 'src/widget.ts', 'tsconfig.test.json'],
  ['a source already written', 'src/widget.ts', 'src/widget.ts'],
  ['a config not yet written', 'tsconfig.json', JOURNAL],
  ['a config already written', 'tsconfig.json', 'src/widget.ts'],
])("recovery keeps the user's edit to %s", async (_, edited, written) => {
  const project = await prepare();
  killAfter(project, written);
  fs.appendFileSync(edited, '// mine\n');
  ageLock();
  expect((await cli('--write')).status).toBe(0);
  expect(tree()).toEqual({ ...project.done, [edited]: `${project.done[edited]}// mine\n` });
});

describe('recovery', () => {
  /** The state that a kill leaves once just these files are written. */
  async function tornAfter(...written: string[]) {
    const project = await prepare();
    killAfter(project, JOURNAL);
    lay(project.root, Object.fromEntries(written.map((file) => [file, project.done[file]])));
    ageLock();
    return project;
  }
  const CONFIGS = ['tsconfig.json', 'tsconfig.test.json'];
  const edit = (file: string, from: string, to: string) =>
    fs.writeFileSync(file, read(file).replace(from, to));

  test('completes the run around edits on both sides of it', async () => {
    const { done } = await tornAfter(...CONFIGS, 'src/app.ts');
    for (const file of ['src/app.ts', 'src/widget.ts']) fs.appendFileSync(file, '// mine\n');
    expect((await cli('--write')).status).toBe(0);
    expect(tree()).toEqual({
      ...done,
      'src/app.ts': `${done['src/app.ts']}// mine\n`,
      'src/widget.ts': `${done['src/widget.ts']}// mine\n`,
    });
  });

  test('leaves a directive that the user has marked', async () => {
    await tornAfter(...CONFIGS);
    edit('src/widget.ts', '///', '// triple-slash-keep\n///');
    const marked = read('src/widget.ts');
    expect([(await cli('--write')).status, read('src/widget.ts')]).toEqual([0, marked]);
  });

  test('takes no mention in a comment for an entry', async () => {
    const { done } = await tornAfter();
    fs.appendFileSync('tsconfig.json', `// ${done['tsconfig.json'].replaceAll('\n', '')}\n`);
    expect((await cli('--write')).status).toBe(0);
    expect(read('tsconfig.json').startsWith(done['tsconfig.json'])).toBe(true);
  });

  test('spares a hub that has gained content or a mention', async () => {
    await tornAfter(...CONFIGS, 'src/app.ts', 'src/widget.ts');
    fs.appendFileSync('types/hub.d.ts', 'type Mine = 1;\n');
    expect([(await cli('--write')).status, read('types/hub.d.ts'), read('tsconfig.json')]).toEqual([
      0,
      'type Mine = 1;\n',
      expect.stringContaining('hub.d.ts'),
    ]);

    const { root } = await tornAfter(...CONFIGS, 'src/app.ts');
    lay(root, { 'build.sh': 'cat types/hub.d.ts', 'src/app.ts': `${read('src/app.ts')}// mine\n` });
    expect([(await cli('--write')).status, read('types/hub.d.ts')]).toEqual([0, '']);
  });

  test('stops, with nothing touched, where neither way is safe', async () => {
    await tornAfter(...CONFIGS, 'src/app.ts');
    fs.appendFileSync('src/app.ts', '// mine\n');
    fs.appendFileSync('types/hub.d.ts', 'type Mine = 1;\n');
    fs.rmdirSync(LOCK);
    const before = tree();
    expect(await cli('--write')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('types/hub.d.ts was edited after a run was interrupted'),
    });
    expect(tree()).toEqual(before);
  });

  test('replays nothing that the user has given up, and copes with a folder that is gone', async () => {
    const { old } = await tornAfter();
    fs.rmSync('types', { recursive: true });
    expect([
      (await cli('--write', '-t', 'lib-to-tsconfig')).status,
      read('src/widget.ts'),
      fs.existsSync(JOURNAL),
    ]).toEqual([0, old['src/widget.ts'], false]);
  });

  test('is asked for although git ignores the journal', async () => {
    makeFolder({ '.gitignore': '.*\n', [`app/${JOURNAL}`]: '' });
    expect(await cli('--check')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('unfinished run'),
    });
  });
});

onPosix('a suspended run that was taken over touches nothing when it wakes', async () => {
  const { done } = await prepare();
  const sleeper = spawn(process.execPath, [...FAULT, CLI, '--write'], {
    cwd: process.cwd(),
    env: { ...ENV, FAULT_AT: '24', FAULT_SIGNAL: 'SIGSTOP' },
  });
  await once(sleeper.stderr, 'data');
  try {
    ageLock();
    expect((await cli('--write')).status).toBe(0);
  } finally {
    sleeper.kill('SIGCONT');
  }
  expect([(await once(sleeper, 'exit'))[0], tree()]).toEqual([2, done]);
});

onPosix('Ctrl-C during the write rolls it back', async () => {
  const { old } = await prepare();
  expect(run(CLI, ['--write'], { FAULT_AT: 12, FAULT_SIGNAL: 'SIGINT' }, FAULT)).toMatchObject({
    status: 130,
    stdout: '',
  });
  expect(tree()).toEqual(old);
});

test('a journal of format version 1 is recovered', async () => {
  const root = makeFolder({});
  fs.cpSync(path.join(REPOSITORY, '__testfixtures__/journal-v1/input'), root, { recursive: true });
  fs.renameSync('journal.json', JOURNAL);
  expect((await cli('--write')).status).toBe(0);
  expect(tree()).toEqual(tree(path.join(REPOSITORY, '__testfixtures__/journal-v1/output')));
});

describe('a journal that somebody planted', () => {
  const journalFor = (file: string) => ({
    version: 1,
    changes: [{ file, encoding: 'utf8', before: null, after: 'planted' }],
  });

  test.each([
    ['climbs out', journalFor('../outside/new.ts')],
    ['goes through a link', journalFor('door/new.ts')],
    ['writes to a link', journalFor('dangling.ts')],
    ['writes into .git', journalFor('.git/hook.js')],
    ['writes no source', journalFor('run.sh')],
    ['is from a later release', { version: 2, changes: [] }],
    ['is not JSON', '{'],
  ])('is refused if it %s', async (_, journal) => {
    const files = {
      'outside/a.txt': '',
      'app/.git/HEAD': '',
      'app/door': linkTo('../outside'),
      'app/dangling.ts': linkTo('../outside/new.ts'),
    };
    makeFolder({ ...files, [`app/${JOURNAL}`]: journal });
    const before = tree();
    expect(await cli('app', '--write')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`app/${JOURNAL}: the journal cannot be used`),
    });
    expect([tree(), fs.readdirSync('app/.git')]).toEqual([before, ['HEAD']]);
  });
});

test.each(['src/main.ts', 'tsconfig.json', 'tsconfig.base.json', 'types/flags.d.ts'])(
  'a change to %s after planning stops the write',
  async (file) => {
    makeFolder({
      ...simpleProject,
      'tsconfig.base.json': tsconfig(),
      'tsconfig.json': { extends: './tsconfig.base.json', include: ['src'] },
    });
    const plan = await planMigration();
    fs.appendFileSync(file, '\n');
    const before = tree();
    await expect(applyPlan(plan)).rejects.toThrow(`${file} changed since the plan was made`);
    expect(tree()).toEqual(before);
  },
);

test('runs at the same time do not interleave', async () => {
  const { done } = await prepare();
  const runs = [1, 2, 3].map(() =>
    spawn(process.execPath, [CLI, '--write'], { cwd: process.cwd(), env: ENV, stdio: 'ignore' }),
  );
  const codes = (await Promise.all(runs.map((child) => once(child, 'exit')))).map(([code]) => code);
  expect(codes).toContain(0);
  expect(tree()).toEqual(done);
});

test('a live run on a folder below stops the write', async () => {
  makeFolder(simpleProject);
  const plan = await planMigration();
  fs.mkdirSync(`src/${LOCK}`);
  await expect(applyPlan(plan)).rejects.toThrow('Another run is writing in src');
});

test('a read-only file stops the write before it starts', async () => {
  const { plan, old } = await prepare();
  fs.chmodSync('src/widget.ts', 0o444);
  await expect(applyPlan(plan)).rejects.toThrow('src/widget.ts: cannot be written: the file is read-only');
  expect(tree()).toEqual(old);
});

describe('the git guard', () => {
  test('stops at uncommitted edits in a file to be changed, unless --allow-dirty is given', async () => {
    const root = makeFolder({ ...simpleProject, 'src/é b.ts': simpleProject['src/main.ts'] });
    commitAll();
    lay(root, { 'src/é b.ts': `${simpleProject['src/main.ts']}// mine\n` });
    const before = tree();
    expect(await cli('--write')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/src\/é b\.ts has uncommitted changes.*--allow-dirty/),
    });
    expect(tree()).toEqual(before);
    expect((await cli('--write', '--allow-dirty')).status).toBe(0);
  });

  test('passes over other files', async () => {
    const root = makeFolder(simpleProject);
    commitAll();
    lay(root, { 'types/flags.d.ts': 'declare const DEBUG: true;\n', 'notes.txt': '' });
    expect((await cli('--write')).status).toBe(0);
  });

  test('stops where git cannot answer', async () => {
    const root = makeFolder(simpleProject);
    commitAll();
    lay(root, { '.git/index': 'broken' });
    expect(await cli('--write')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('git cannot tell'),
    });
  });

  test('does without git', async () => {
    makeFolder(simpleProject);
    commitAll();
    expect((await cliWith({ PATH: '' }, '--write')).status).toBe(0);
  });
});

onPosix('modes survive, links stay links, loops end, and nothing outside is written', async () => {
  const outside = toPath('../app/types/flags.d.ts') + 'export {};\n';
  makeFolder({
    'outside/far.ts': outside,
    'app/settings/real.json': simpleProject['tsconfig.json'],
    'app/tsconfig.json': linkTo('settings/real.json'),
    'app/types/flags.d.ts': simpleProject['types/flags.d.ts'],
    'app/src/main.ts': simpleProject['src/main.ts'],
    'app/src/alias.ts': linkTo('main.ts'),
    'app/src/far.ts': linkTo('../../outside/far.ts'),
    'app/src/self.ts': linkTo('self.ts'),
    'app/loop': linkTo('.'),
    'app/door': linkTo('../outside'),
  });
  fs.chmodSync('app/src/main.ts', 0o751);
  const plan = await planMigration({ folder: 'app' });
  await applyPlan(plan);
  expect(outcomes(plan)).toEqual(['outside-scope', 'path-to-files']);
  expect(tree()).toMatchObject({
    'outside/far.ts': outside,
    'app/src/alias.ts': '-> main.ts',
    'app/tsconfig.json': '-> settings/real.json',
  });
  expect(read('app/settings/real.json')).toContain('types/flags.d.ts');
  expect(fs.statSync('app/src/main.ts').mode & 0o777).toBe(0o751);
});

test.each(['5.9', '7.1'] as const)(
  'a source that is loaded through a linked folder is proved there too, on %s',
  async (version) => {
    const files = {
      'tsconfig.json': tsconfig({ include: ['app'] }),
      'app/shared': linkTo('../shared'),
      'shared/a.ts': '/// <reference lib="es2015" />\nnew Map();\n',
    };
    expect(outcomes(await migrate(files, version))).toEqual(['lib-to-tsconfig']);
  },
);

test('a plan that points outside its target is refused', async () => {
  const root = makeFolder(simpleProject);
  await expect(applyPlan({ ...(await planMigration()), target: `${root}/src` })).rejects.toThrow(
    'tsconfig.json is not a source or config inside src',
  );
});
