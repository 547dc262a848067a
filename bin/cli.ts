#!/usr/bin/env node
import { causeOf, MigrationError } from '../src/errors';
import type { Plan } from '../src/plan/plan';
import { Session } from '../src/plan/session';
import { failsCheck } from '../src/report/run';
import { printable } from '../src/report/text';
import { resolveTarget } from '../src/workspace/named-paths';
import type { Recovery } from '../src/write/recover';
import { hasTraceOfRun } from '../src/workspace/unfinished-run';
import { catalogue, selectTransforms } from '../transforms';
import { type Arguments, parseArguments, version } from './arguments';
import { exitInterrupted, handleInterrupts, isInterruption, whileWriting } from './interrupt';
import { printReport } from './output';
import { colorsFor, print, showProgress, tolerateClosedPipes } from './terminal';

const EXIT_FOUND_WORK = 1;
const EXIT_ERROR = 2;

function listTransforms(): void {
  const width = Math.max(...catalogue.map(({ name }) => name.length));
  const lines = catalogue.map(
    ({ name, byDefault, description }) =>
      `${name.padEnd(width)}  ${byDefault ? 'on ' : 'off'}  ${description}\n`,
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

async function write(plan: Plan, allowDirty: boolean, recovery?: Recovery): Promise<void> {
  const { writePlan } = await import('../src/write/apply.js');
  showProgress('Writing');
  await whileWriting((signal) =>
    writePlan(plan, { signal, mayBeDirty: (file) => allowDirty || Boolean(recovery?.files.has(file)) }),
  );
}

async function migrate(args: Arguments): Promise<number> {
  const { mode = 'dry-run', strict, allowDirty, reporter } = args;
  const transforms = selectTransforms(args.transforms);
  const recovery = mode === 'write' ? await recoverEarlierRun(args.session.folder) : undefined;
  showProgress('Scanning');
  const session = new Session(catalogue, { ...args.session, onProgress: showProgress });
  try {
    if (!args.mode && reporter === 'pretty' && process.stdin.isTTY && process.stdout.isTTY) {
      const { interact } = await import('./interactive.js');
      await interact(session, args, (plan) => write(plan, allowDirty));
      return 0;
    }
    const plan = await session.plan({ transforms });
    if (mode === 'write') await write(plan, allowDirty, recovery);
    await printReport({ plan, mode, strict, version }, reporter);
    const hasWork =
      plan.changes.length > 0 || plan.directives.some((directive) => failsCheck(directive, strict));
    return mode === 'check' && hasWork ? EXIT_FOUND_WORK : 0;
  } finally {
    await session.close();
  }
}

async function main(): Promise<number> {
  try {
    const args = parseArguments(process.argv);
    if (args?.list) listTransforms();
    return args && !args.list ? await migrate(args) : 0;
  } catch (error) {
    if (isInterruption(error)) exitInterrupted();
    const message =
      error instanceof MigrationError
        ? error.message
        : `unexpected failure: ${causeOf(error)}. This is a bug in triple-slash-codemod.`;
    print(process.stderr, `${colorsFor(process.stderr).red('Error:')} ${printable(message)}\n`);
    return EXIT_ERROR;
  }
}

tolerateClosedPipes();
handleInterrupts();
// Setting the code, rather than exiting, lets a slow pipe take the whole report.
void main().then((code) => (process.exitCode = code));
