#!/usr/bin/env node
import { causeOf, MigrationError } from '../src/errors';
import type { Plan } from '../src/plan/plan';
import { Session } from '../src/plan/session';
import { failingObstacles, failsCheck } from '../src/report/run';
import { printable } from '../src/report/text';
import { resolveTarget } from '../src/workspace/named-paths';
import { hasTraceOfRun, momentOfCheck } from '../src/workspace/unfinished-run';
import type { Recovery } from '../src/write/recover';
import { FailedCheckError } from '../src/write/verify';
import { catalogue, selectTransforms } from '../transforms';
import { type Arguments, parseArguments, version } from './arguments';
import { exitInterrupted, handleInterrupts, isInterruption, whileWriting } from './interrupt';
import { nextStep } from './next-step';
import { printReport } from './output';
import { colorsFor, print, showProgress, tolerateClosedPipes } from './terminal';

const EXIT_FOUND_WORK = 1;
const EXIT_ERROR = 2;

function listTransforms(): void {
  const width = Math.max(...catalogue.map(({ name }) => name.length));
  const lines = catalogue.map(
    ({ name, byDefault, finishes, description }) =>
      `${name.padEnd(width)}  ${byDefault ? 'on ' : 'off'}  ${description}${finishes ? ' (with --finish)' : ''}\n`,
  );
  print(process.stdout, lines.join(''));
}

async function recoverEarlierRun(folder: string | undefined): Promise<Recovery | undefined> {
  const target = resolveTarget(folder);
  if (!hasTraceOfRun(target)) return undefined;
  showProgress('Waiting for an earlier run');
  const { recover } = await import('../src/write/recover.js');
  return whileWriting(async (signal) => {
    const recovery = await recover(target, signal);
    for (const note of recovery.notes) print(process.stderr, `${printable(note)}\n`);
    signal.throwIfAborted();
    return recovery;
  });
}

async function write(plan: Plan, { allowDirty, verifyWith }: Arguments, recovery?: Recovery): Promise<void> {
  const { writePlan } = await import('../src/write/apply.js');
  const mayBeDirty = (file: string): boolean => allowDirty || Boolean(recovery?.files.has(file));
  showProgress('Writing');
  await whileWriting((signal) =>
    writePlan(plan, { signal, mayBeDirty, verifyWith, onProgress: showProgress }),
  );
}

/** Where the --verify-with command of another run has started this one: whether it is to pass without looking. */
function isExcusedAsCheck({ mode, session }: Arguments): boolean {
  const moment = momentOfCheck(resolveTarget(session.folder));
  if (moment && mode === 'write') {
    throw new MigrationError(
      '--write cannot be part of the --verify-with command of a run on the same files.',
    );
  }
  if (moment !== 'before' || mode !== 'check') return false;
  print(
    process.stderr,
    'Skipped: this --check could only fail before the migration that it verifies. It runs after the write.\n',
  );
  return true;
}

async function migrate(args: Arguments): Promise<number> {
  const { mode = 'dry-run', strict, finish, reporter, allowWide, verifyWith } = args;
  const transforms = selectTransforms(args.transforms, args.finish);
  const isInteractive = !args.mode && reporter === 'pretty' && process.stdin.isTTY && process.stdout.isTTY;
  if (verifyWith.length && mode !== 'write' && !isInteractive) {
    throw new MigrationError('--verify-with runs its command before and after a write, so it needs --write.');
  }
  if (isExcusedAsCheck(args)) return 0;
  const recovery = mode === 'write' ? await recoverEarlierRun(args.session.folder) : undefined;
  if (args.session.verify === 'full') (await import('./engine.js')).tuneForTwoBuilds();
  showProgress('Scanning');
  const session = new Session(catalogue, { ...args.session, onProgress: showProgress });
  const noteUnused = (): void => {
    if (verifyWith.length) {
      print(process.stderr, 'The --verify-with command was not run, as nothing was written.\n');
    }
  };
  try {
    if (isInteractive) {
      const { interact } = await import('./interactive.js');
      let hasWritten = false;
      await interact(session, args, (plan, chosen) => {
        hasWritten = true;
        return write(plan, chosen);
      });
      if (!hasWritten) noteUnused();
      return 0;
    }
    const plan = await session.plan({ transforms, allowWide });
    if (mode === 'write') await write(plan, args, recovery);
    const run = { plan, mode, strict, finish, version, verifiedWith: plan.changes.length ? verifyWith : [] };
    await printReport({ ...run, next: nextStep(run, args) }, reporter);
    if (!plan.changes.length) noteUnused();
    const hasWork =
      plan.changes.length > 0 ||
      plan.directives.some((directive) => failsCheck(directive, strict)) ||
      failingObstacles(run).length > 0;
    return mode === 'check' && hasWork ? EXIT_FOUND_WORK : 0;
  } finally {
    session.close();
  }
}

function describeError(error: unknown): string {
  if (error instanceof FailedCheckError) {
    const output = error.output.map((line) => `  | ${printable(line.replaceAll('\t', '    '))}`);
    return [printable(error.headline), ...(output.length ? ['The end of its output:', ...output] : [])].join(
      '\n',
    );
  }
  return printable(
    error instanceof MigrationError
      ? error.message
      : `unexpected failure: ${causeOf(error)}. This is a bug in triple-slash-codemod.`,
  );
}

async function main(): Promise<number> {
  try {
    const args = parseArguments(process.argv);
    if (args?.list) listTransforms();
    return args && !args.list ? await migrate(args) : 0;
  } catch (error) {
    if (isInterruption(error)) exitInterrupted();
    print(process.stderr, `${colorsFor(process.stderr).red('Error:')} ${describeError(error)}\n`);
    return EXIT_ERROR;
  }
}

tolerateClosedPipes();
handleInterrupts();
// Setting the code, rather than exiting, lets a slow pipe take the whole report.
export const ended = main().then((code) => (process.exitCode = code));
