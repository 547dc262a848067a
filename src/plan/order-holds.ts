// Decides, on the model of the loader alone, which conversions must give way to the order of files.
import { append, reachable } from '../collections';
import { shown } from '../paths';
import { byProject, type Draft, type Drafter, type DraftOptions } from './draft';
import type { Layout } from './layout';
import { successorsIn } from './load-graph';
import type { Conversion, Keep, OrderRule, Project } from './model';
import { blameForOrder } from './order-blame';
import { describeSwap } from './order-rules';

/** Conversions that must not happen, each with the reason. */
export type Rejections = Map<Conversion, Keep>;

const packageOf = (file: string): string | undefined => /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];

/** A project whose config can't be edited is held back by that, whatever the symptom. */
export function keepFor(
  project: Project,
  difference: string,
  step = 'Leave it, or mark it with a triple-slash-keep comment.',
): Keep {
  return (
    project.frozen ?? {
      reason: 'changes-program',
      message: `Without it, in ${shown(project.config.path)}, ${difference}. ${step}`,
    }
  );
}

/** Every conversion whose directive leads to a file with an order rule. */
export function bearingOnOrder(conversions: Conversion[]): Rejections {
  const rejections: Rejections = new Map();
  for (const [project, own] of byProject(conversions)) {
    // A package's own files load in one order however the package is reached.
    const rules = project.orderRules.filter(
      ({ first, second }) => !packageOf(first) || packageOf(first) !== packageOf(second),
    );
    const successors = successorsIn(project.program, new Map());
    const predecessors = new Map<string, string[]>();
    for (const file of project.program.files.keys()) {
      for (const next of successors(file)) append(predecessors, next, file);
    }
    const leadToRules = reachable(
      rules.flatMap(({ first, second }) => [first, second]),
      (file) => predecessors.get(file) ?? [],
    );
    const message = `The order of files matters in ${shown(project.config.path)}, which cannot be held one file at a time. Run the triple-slash-codemod command instead.`;
    for (const conversion of own) {
      const bears = conversion.uses.some(
        (use) => use.project === project && leadToRules.has(use.reference?.target ?? ''),
      );
      if (bears) rejections.set(conversion, { reason: 'changes-program', message });
    }
  }
  return rejections;
}

function keepForOrder(project: Project, rule: OrderRule, pinningWouldHelp: boolean): Keep {
  if (!pinningWouldHelp) {
    return keepFor(
      project,
      describeSwap(rule),
      'No config entry gives that order. Leave it, or remove what makes the order matter.',
    );
  }
  return {
    reason: 'not-selected',
    message: `It holds the order of files in ${shown(project.config.path)}. Select path-to-files to move that order into "files".`,
  };
}

/** The fewest conversions without which every project has a layout. Those that are `settled` are never blamed. */
export function breakingOrder(
  { layouts, conversions }: Draft,
  settled: Set<Conversion>,
  drafter: Drafter,
  options: DraftOptions,
): Rejections {
  const rejections: Rejections = new Map();
  for (const { project, layout } of layouts.values()) {
    if (!layout.broken.length) continue;
    const own = byProject(conversions.filter((one) => !rejections.has(one))).get(project) ?? [];
    const layoutWithout = (held: Conversion[], mayPinFiles = options.mayPinFiles): Layout => {
      const staying = new Set(held);
      return drafter.finderFor(project).find(
        own.filter((one) => !staying.has(one)),
        { emptied: new Set(), mayPinFiles },
      );
    };
    const { broken } = rejections.size ? layoutWithout([]) : layout;
    const [rule] = broken;
    if (!rule) continue;
    const suspects = own.filter((one) => !settled.has(one));
    const keep = keepForOrder(project, rule, !options.mayPinFiles && !layoutWithout([], true).broken.length);
    for (const culprit of blameForOrder(
      drafter.finderFor(project),
      suspects,
      broken,
      (held) => layoutWithout(held).broken,
    )) {
      rejections.set(culprit, keep);
    }
  }
  return rejections;
}
