// The one command that a summary ends with.
import { pendingInstalls } from '../src/plan/installs';
import { leftForFinish } from '../src/plan/offers';
import { failingObstacles, failsCheck, type NextStep, type Run } from '../src/report/run';
import { selectTransforms } from '../transforms';
import type { Arguments } from './arguments';
import { equivalentCommand, type ModeFlags } from './equivalent-command';

export function nextStep(run: Run, given: Arguments): NextStep | undefined {
  const { changes, directives, modules } = run.plan;
  const isWritten = run.mode === 'write' && changes.length > 0;
  // The configs of --init exist once they are written.
  const args = isWritten ? { ...given, session: { ...given.session, init: undefined } } : given;
  const step = (purpose: string, mode: ModeFlags, finish = args.finish): NextStep => ({
    purpose,
    commands: [equivalentCommand(args, selectTransforms(args.transforms, finish), mode)],
  });

  if (changes.length && !isWritten) return step('To apply these changes', ['--write']);
  const installs = pendingInstalls(modules);
  if (installs.length) return { purpose: 'Next, install the bundler', commands: installs };
  if (!args.finish && leftForFinish(directives).length) {
    return step(
      `${isWritten ? 'Commit them, then' : 'Next,'} preview what --finish does`,
      ['--dry-run'],
      true,
    );
  }
  if (!isWritten || !directives.length) return undefined;
  const passesStrictly =
    args.finish &&
    !failingObstacles({ ...run, strict: true }).length &&
    directives.every((one) => one.outcome === 'converted' || one.marked || !failsCheck(one, true));
  return step(
    'To keep new directives out, run this in CI',
    passesStrictly ? ['--check', '--strict'] : ['--check'],
  );
}
