// Plans for one jscodeshift worker. Whichever worker first holds the lock writes the configs; the plans of the
// others then find the entries in place.
import { append } from '../collections';
import { causeOf } from '../errors';
import { shown } from '../paths';
import type { Plan } from '../plan/plan';
import { Session } from '../plan/session';
import type { Transform } from '../plan/transform';
import { describeDirective } from '../report/run';
import { printable } from '../report/text';
import { UnfinishedRunError } from '../workspace/unfinished-run';
import { assertFresh, StalePlanError, writePlan } from '../write/apply';
import { isConfigChange } from '../write/files';
import { withLock } from '../write/lock';
import type { PlanRequest, PlanResponse, RunnerPlan } from './messages';

/** A request, with the transforms that its name stands for. */
interface Task extends PlanRequest {
  catalogue: Transform[];
  transforms: Transform[];
}

async function plan({ folder, prefer, allowWide, catalogue, transforms }: Task): Promise<Plan> {
  const session = new Session(catalogue, { folder, prefer, anySubset: true });
  try {
    const notUtf8 = session.sources.filter(({ encoding }) => encoding !== 'utf8');
    const message =
      'jscodeshift reads only UTF-8, and would damage this file. Run the triple-slash-codemod command instead.';
    return await session.plan({
      transforms,
      allowWide,
      declined: new Map(notUtf8.map(({ path }) => [path, message])),
    });
  } finally {
    session.close();
  }
}

/** The runner fails on a flag of ours that has no value. */
const withRunnerFlags = (message: string): string => message.replace('--allow-wide', '$&=true');

function forRunner({ changes, directives, warnings }: Plan, dry: boolean): RunnerPlan {
  const remarks = new Map<string, string[]>();
  for (const directive of directives) {
    const { outcome, reason, path, line, message } = directive;
    if (outcome === 'kept') {
      append(
        remarks,
        path,
        printable(
          `line ${line}: ${describeDirective(directive)} is kept (${reason}). ${withRunnerFlags(message)}`,
        ),
      );
    }
  }
  const configs = changes
    .filter(isConfigChange)
    .map(({ path }) => `${dry ? 'would edit' : 'edited'} ${shown(path)}`);
  return {
    edits: new Map(changes.map((change) => [change.path, change])),
    remarks,
    notes: [...configs, ...warnings].map(printable),
  };
}

export async function planForWorker(request: Task): Promise<PlanResponse> {
  try {
    return {
      plan: forRunner(await (request.dry ? plan(request) : planAndWriteConfigs(request)), request.dry),
    };
  } catch (error) {
    return { error: printable(causeOf(error)) };
  }
}

/** Planning blocks the thread, so it can't keep a lock alive. A plan that another worker overtook is made again. */
async function planAndWriteConfigs(request: Task, triesLeft = 5): Promise<Plan> {
  try {
    const planned = await plan(request);
    const changes = planned.changes.filter(isConfigChange);
    const configsAlone = { ...planned, changes };
    if (changes.length) await writePlan(configsAlone, { mayBeDirty: () => true });
    else await withLock(planned.target, undefined, () => Promise.resolve(assertFresh(configsAlone)));
    return planned;
  } catch (error) {
    if (!triesLeft || !(error instanceof StalePlanError || error instanceof UnfinishedRunError)) throw error;
    await withLock(request.folder, undefined, () => Promise.resolve());
    return planAndWriteConfigs(request, triesLeft - 1);
  }
}
