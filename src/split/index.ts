// For each set of files that needs a config of its own, finds the first way to give them one that the proof accepts.
import { whyReadOnly } from '../changes/read-only';
import { memoize } from '../collections';
import type { Compiler } from '../compiler/compiler';
import { dirname, listed, shown } from '../paths';
import type { EditAnswer, FileProposal, KeptDirective } from '../plan/transform';
import type { Inventory } from '../projects/inventory';
import { stepsForLinters } from './linters';
import { looseTasks } from './loose';
import { nestedTasks } from './nested';
import { SplitProof } from './proof';
import { isRefusal, joined, proposalOf, type Refusal, type Split, type Task, withSteps } from './split';
import { Survey } from './survey';
import { workerTasks } from './workers';

function proved(way: Split, before: Survey): Split | Refusal {
  const steps = joined([way.steps, stepsForLinters(way, before)]);
  if (isRefusal(steps)) return steps;
  for (const { file } of steps) {
    const readOnly = whyReadOnly(file, before.changes);
    if (readOnly) return { problem: `${shown(file)} would need an edit, but ${readOnly.problem}` };
  }
  const split = { ...way, steps };
  const proof = new SplitProof(split, before, before.on(withSteps(before.changes, steps)));
  const problem = proof.faultInStructure() ?? proof.faultInResults();
  return problem ? { problem } : split;
}

/** Where none holds, the last refusal is that of the way which demands least. */
function firstProved({ ways }: Task, before: Survey): Split | Refusal | undefined {
  let answer: Split | Refusal | undefined;
  for (const way of ways(before)) {
    answer = isRefusal(way) ? way : proved(way, before);
    if (!isRefusal(answer)) break;
  }
  return answer;
}

export async function proposeSplits(kept: KeptDirective[], inventory: Inventory): Promise<EditAnswer> {
  const surveyWith = memoize((compiler: Compiler) => new Survey(inventory, compiler));
  const taken = new Set<string>();
  const isTaken = (path: string): boolean => taken.has(path) || inventory.changes.exists(path);
  const proposals: FileProposal[] = [];
  const warnings: string[] = [];
  const settled = new Set<string>();
  const tasks = [
    ...workerTasks(kept, inventory, isTaken),
    ...nestedTasks(kept, inventory),
    ...looseTasks(kept, inventory, isTaken),
  ];
  for (const task of tasks) {
    if (task.files.every((file) => settled.has(file))) continue;
    const { compiler } = await inventory.compilerIn(dirname(task.files[0] ?? ''));
    const before = surveyWith(compiler);
    const split = firstProved(task, before);
    const warningFor = (problem: string): string =>
      `split-config leaves ${listed(task.files)} alone: ${problem}.`;
    if (split && isRefusal(split)) warnings.push(warningFor(split.problem));
    if (!split || isRefusal(split) || !split.steps.length) continue;
    for (const { file } of split.steps) taken.add(file);
    for (const file of task.files) settled.add(file);
    proposals.push({
      ...proposalOf(split.steps, task.directives),
      faultIn(reloaded) {
        const problem = new SplitProof(split, before, new Survey(reloaded, compiler)).faultInStructure();
        return problem && warningFor(problem);
      },
    });
  }
  return { proposals, warnings };
}
