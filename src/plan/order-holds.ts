// Decides, on the model of the loader alone, which conversions must give way to the order of files.
import { append, reachable } from '../collections';
import { byProject, type Conversion } from '../draft/conversion';
import type { Draft, Drafter, DraftOptions } from '../draft/draft';
import { blameForOrder, minimise } from '../order/blame';
import { type LoadModel, predecessorsIn, successorsIn } from '../order/load-model';
import { describeSwap, type OrderRule } from '../order/rules';
import { packageOf, shown } from '../paths';
import type { Keep } from '../projects/keep';
import { type Project, projectName } from '../projects/project';

/** Conversions that must not happen, each with the reason. */
export type Rejections = Map<Conversion, Keep>;

/** A project whose config can't be edited is held back by that, whatever the symptom. */
export function keepFor(
  project: Project,
  difference: string,
  step = 'Leave it, or mark it with a triple-slash-keep comment.',
): Keep {
  return (
    project.readOnly ?? {
      reason: 'changes-program',
      message: `Without it, in ${projectName(project)}, ${difference}. ${step}`,
    }
  );
}

/** Every conversion whose directive leads to a file with an order rule. */
export function bearingOnOrder(conversions: Conversion[]): Rejections {
  const rejections: Rejections = new Map();
  for (const [project, own] of byProject(conversions)) {
    // A package's own files load in one order however the package is reached.
    const rules = project.orderRules.filter(
      ({ first, second }) => !packageOf(first) || packageOf(first)?.folder !== packageOf(second)?.folder,
    );
    const predecessors = predecessorsIn(project.program, successorsIn(project.program, new Map()));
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

/** The conversions whose directive is the one through which its target first loads, by target. */
function firstLoaders(
  project: Project,
  asIs: LoadModel,
  conversions: Conversion[],
): Map<string, Conversion[]> {
  const loaders = new Map<string, Conversion[]>();
  for (const conversion of conversions) {
    for (const { project: user, file, reference } of conversion.uses) {
      const target = user === project && reference?.target;
      if (!target || asIs.parents.get(target) !== file.path) continue;
      if (file.references.find((one) => one.target === target) === reference) {
        append(loaders, target, conversion);
      }
    }
  }
  return loaders;
}

/** The fewest conversions without which every project has a layout. Those that are `settled` are never blamed. */
export function breakingOrder(
  { layouts, conversions }: Draft,
  settled: Set<Conversion>,
  drafter: Drafter,
  options: DraftOptions,
): Rejections {
  const rejections: Rejections = new Map();
  const misordered = [...layouts.values()].filter(({ layout }) => layout.broken.length);
  if (!misordered.length) return rejections;
  const conversionsIn = byProject(conversions);
  const brokenIn = (project: Project, held: Conversion[], mayPinFiles = options.mayPinFiles): OrderRule[] => {
    const staying = new Set(held);
    const going = conversionsIn.get(project)?.filter((one) => !staying.has(one)) ?? [];
    return drafter.finderFor(project).find(going, { emptied: new Set(), mayPinFiles }).broken;
  };

  for (const { project, layout } of misordered) {
    const earlier = [...rejections.keys()];
    const broken = earlier.length ? brokenIn(project, earlier) : layout.broken;
    const [rule] = broken;
    if (!rule) continue;
    const suspects =
      conversionsIn.get(project)?.filter((one) => !settled.has(one) && !rejections.has(one)) ?? [];
    const keep = keepForOrder(
      project,
      rule,
      !options.mayPinFiles && !brokenIn(project, earlier, true).length,
    );
    const asIs = drafter.finderFor(project).asIs();
    const culprits = blameForOrder(asIs, broken, {
      all: suspects,
      firstLoaders: firstLoaders(project, asIs, suspects),
      brokenWith: (held) => brokenIn(project, [...earlier, ...held]),
    });
    for (const culprit of culprits) rejections.set(culprit, keep);
  }

  // What one project holds back may serve another just as well as that one's own choice.
  const involved = [...byProject([...rejections.keys()]).keys()];
  if (involved.length < 2) return rejections;
  const cost = involved.reduce((sum, { program }) => sum + program.files.size, conversions.length);
  const needed = new Set(
    minimise(
      [...rejections.keys()],
      (held) => involved.every((project) => !brokenIn(project, held).length),
      cost,
    ),
  );
  return new Map([...rejections].filter(([conversion]) => needed.has(conversion)));
}
