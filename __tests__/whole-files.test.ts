// The writer alone, on plans that are given to it: files arrive whole, and new ones come and go cleanly.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { applyPlan, type Change, type Plan } from '../src';
import { patchReport } from '../src/report/patch';
import { recover } from '../src/write/recover';
import { commitAll, git, lay, makeFolder, onPosix, read, REPOSITORY, tree } from './support/folder';
import { applyWith, LOCK } from './support/interrupted';

const JOURNAL = '.triple-slash-codemod-journal.json';

const OLD: Record<string, string> = {
  'tsconfig.json': '{\n  "compilerOptions": { "module": "none" }\n}\n',
  'src/shape.ts': 'namespace App {\n  export class Shape {}\n  export const sides = 4;\n}\n',
  'src/gone.ts': 'namespace App {}\n',
};
const NEW: Record<string, string> = {
  'tsconfig.json': '{\n  "compilerOptions": { "module": "esnext" }\n}\n',
  'src/shape.ts': 'export class Shape {}\nexport const sides = 4;\n',
  'src/made/deep/app.ts': 'export { Shape } from "../../shape";\nexport { sides } from "../../shape";\n',
  'src/empty.ts': '',
};

/** A plan that rewrites, creates and deletes whole files. */
function prepare(): Plan {
  const target = makeFolder(OLD, null);
  const changes = Object.keys({ ...OLD, ...NEW }).map((file): Change => {
    const [before = null, after = null] = [OLD[file], NEW[file]];
    const action = before === null ? 'create' : after === null ? 'delete' : 'edit';
    return { path: `${target}/${file}`, action, before, after, encoding: 'utf8' };
  });
  return { target, changes, directives: [], projects: [], warnings: [], reliesOn: {} };
}

const expectUntouched = () => expect([tree(), fs.existsSync('src/made')]).toEqual([OLD, false]);

async function recoverHere({ target }: Plan) {
  if (fs.existsSync(LOCK)) fs.rmdirSync(LOCK);
  await recover(target);
}

test('writes that take a few bytes at a time lose nothing', () => {
  expect([applyWith(prepare(), { FAULT_TAKES: 7 }).status, tree()]).toEqual([0, NEW]);
});

test('a write that takes nothing, in the journal or in any file, rolls the run back', () => {
  const stalled = new Set<string>();
  for (let step = 1; ; step++) {
    const { status, stderr } = applyWith(prepare(), { FAULT_TAKES: 400, FAULT_STALLS_AT: step });
    if (!stderr.includes('fault injected')) break;
    expect(status).toBe(2);
    expectUntouched();
    stalled.add(/(\S+): cannot be written: the disk took only \d+ of/.exec(stderr)![1]);
  }
  expect([...stalled]).toEqual([JOURNAL, 'tsconfig.json', 'src/made/deep/app.ts', 'src/shape.ts']);
});

test('after a kill at any step, recovery leaves no new file, folder or temporary', async () => {
  let torn = 0;
  for (let step = 1; ; step++) {
    const plan = prepare();
    if (applyWith(plan, { FAULT_AT: step, FAULT_SIGNAL: 'SIGKILL', FAULT_TAKES: 400 }).status === 0) break;
    torn += Number(fs.existsSync('src/made'));
    await recoverHere(plan);
    expectUntouched();
  }
  expect(torn).toBeGreaterThan(5);
});

describe('a rename that finds the file held open', () => {
  test.each(['EPERM', 'EBUSY', 'EACCES'])('is tried again on Windows after %s', (code) => {
    expect([applyWith(prepare(), { FAULT_HELD: `${code} 2 win32` }).status, tree()]).toEqual([0, NEW]);
  });

  test.each([
    ['EBUSY 99 win32', 'another program holds it open.'],
    ['EPERM 99 win32', 'another program holds it open, or permission is denied.'],
    ['ENOSPC 1 win32', 'the disk is full.'],
    ['EPERM 1 linux', 'permission denied.'],
  ])('is given up for %s', (held, cause) => {
    expect(applyWith(prepare(), { FAULT_HELD: held }).stderr).toContain(`cannot be written: ${cause}`);
    expectUntouched();
  });
});

describe('a file that was edited after a kill', () => {
  /** The journal, these files written, and then these edits. */
  function torn(written: string[], edits: Record<string, string>) {
    const plan = prepare();
    const changes = plan.changes.map((change) => ({ ...change, file: path.relative('.', change.path) }));
    const files = Object.fromEntries(written.map((file) => [file, NEW[file]]));
    lay(plan.target, { [JOURNAL]: { version: 1, changes }, ...files, ...edits });
    return plan;
  }
  const APP = 'src/made/deep/app.ts';

  test.each([
    ['a source not yet rewritten', { 'src/shape.ts': `${OLD['src/shape.ts']}// mine\n` }],
    ["the user's own, where one was to be created", { [APP]: 'const mine = 1;\n' }],
    ['a config whose options were yet to change', { 'tsconfig.json': `${OLD['tsconfig.json']}// mine\n` }],
  ])('is kept, and the run undone, if it is %s', async (_, edits) => {
    await recoverHere(
      torn(
        ['src/empty.ts'].filter(() => !('tsconfig.json' in edits)),
        edits,
      ),
    );
    expect(tree()).toEqual({ ...OLD, ...edits });
  });

  test.each([APP, 'src/shape.ts'])('has the run completed if it builds on the new %s', async (file) => {
    const edits = { [file]: `${NEW[file]}// mine\n` };
    await recoverHere(torn(['tsconfig.json'], edits));
    expect(tree()).toEqual({ ...NEW, ...edits });
  });

  test('stops recovery if one edit builds on each side', async () => {
    const plan = torn([], {
      [APP]: `${NEW[APP]}// mine\n`,
      'src/shape.ts': `${OLD['src/shape.ts']}// mine\n`,
    });
    const before = tree();
    await expect(recoverHere(plan)).rejects.toThrow('src/shape.ts was edited after a run was interrupted');
    expect(tree()).toEqual(before);
  });
});

test('the patch creates and rewrites the same files', () => {
  const input = patchReport(prepare());
  commitAll();
  const applied = spawnSync('git', ['-c', 'core.autocrlf=false', 'apply'], { input, cwd: process.cwd() });
  expect([String(applied.stderr), tree()]).toEqual(['', NEW]);
});

test('nothing is created over a new file, or where the user has deleted a committed one', async () => {
  const plan = prepare();
  lay(plan.target, { 'src/empty.ts': '// mine\n' });
  await expect(applyPlan(plan)).rejects.toThrow('src/empty.ts changed since the plan was made');
  commitAll();
  git('rm', '-q', 'src/empty.ts');
  await expect(applyPlan(plan)).rejects.toThrow('src/empty.ts has uncommitted changes');
});

onPosix('a rewritten file keeps its owner, and a mode that the umask would narrow', async () => {
  const plan = prepare();
  if (process.getuid!() === 0) fs.chownSync('src/shape.ts', 1234, 5678);
  fs.chmodSync('src/shape.ts', 0o777);
  const { mode, uid, gid } = fs.statSync('src/shape.ts');
  await applyPlan(plan);
  expect(fs.statSync('src/shape.ts')).toMatchObject({ mode, uid, gid });
});

test('a plan that release 0.1.0 saved as JSON is applied', async () => {
  const fixture = path.join(REPOSITORY, '__testfixtures__/plan-0.1.0');
  const root = makeFolder({}, null);
  fs.cpSync(`${fixture}/input`, root, { recursive: true });
  await applyPlan(JSON.parse(read(`${fixture}/plan.json`).replaceAll('<folder>', root)));
  expect(tree()).toEqual(tree(`${fixture}/output`));
});
