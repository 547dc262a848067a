// Checks which files load.
import { holdsDefaultLibs } from '../compiler/common';
import type { LoadedFile } from '../compiler/compiler';
import { wordsOf } from '../projects/globals';
import { isOwn, readsWholeConfig } from '../projects/project';
import { wordFinder } from '../workspace/words';
import { allEdges, builtFrom, nameOf, reachedFrom, readsReferences, startsOf } from './edges';
import { clashOf, overloadedBy, renamedBy } from './gains';
import type { Difference, Trial } from './trial';

/** Of files that would no longer load, the first that anything needs. */
function missed(lost: string[], { project, changes }: Trial): Difference | undefined {
  const { program, undeclaredTypes } = project;
  if (!lost.length) return undefined;
  const own = [...program.files.values()].filter(isOwn);
  const augmented = new Set(own.flatMap(({ augments }) => augments));
  const { hasWord, hasGlobal } = wordFinder(
    own.map(({ path }) => path),
    lost.flatMap((file) => undeclaredTypes.get(file) ?? []).flatMap(wordsOf),
  );
  const mayGo = (file: LoadedFile): boolean => {
    const change = changes.get(file.realPath);
    if (change) {
      return !file.codeLength && !(file.isModule && file.isEmitted) && !/\S/.test(change.after ?? '');
    }
    if (file.isLib) return holdsDefaultLibs(file.path);
    if (augmented.has(file.path)) return false;
    if (file.isInert) return true;
    const usage = undeclaredTypes.get(file.path);
    if (!usage || usage.isWordless) return false;
    return !usage.names.some((word) => hasGlobal(word)) && !usage.members.some((word) => hasWord(word));
  };
  const needed = lost.flatMap((path) => program.files.get(path) ?? []).find((file) => !mayGo(file));
  return needed && { message: `${nameOf(needed)} would no longer load` };
}

const without = (files: Iterable<string>, others: { has: (file: string) => boolean }): string[] =>
  [...files].filter((file) => !others.has(file));

/** A reader may gain what another reader of its config had, but none may emit more. */
function compareWhole(trial: Trial): Difference | undefined {
  const { project, after, readings } = trial;
  const before = project.program.files;
  const gained = without(after.files.keys(), before);
  const emitsAll = project.isOrdered || readsWholeConfig(project);
  const stray = gained
    .flatMap((path) => after.files.get(path) ?? [])
    .filter(({ path, isLib }) => !(isLib && holdsDefaultLibs(path)))
    .find(
      ({ path, isEmitted }) =>
        (isEmitted && emitsAll) || !readings.some(({ program }) => program.files.has(path)),
    );
  return (
    missed(without(before.keys(), after.files), trial) ??
    (stray && { message: `${nameOf(stray)} would load as well` }) ??
    clashOf(gained, new Set(before.keys()), trial) ??
    renamedBy(gained, trial)
  );
}

function compareAsBuilt(trial: Trial): Difference | undefined {
  const { project, after } = trial;
  if (!readsReferences(after)) return undefined;
  const [was, now] = [builtFrom(project.program), builtFrom(after)];
  const gained = without(now, was);
  return missed(without(was, now), trial) ?? clashOf(gained, was, trial) ?? overloadedBy(gained, was, trial);
}

/** Whether only the type checker can tell that what the reader gains does no harm. */
export function gainsOverloads(trial: Trial): boolean {
  const before = trial.project.program.files;
  const gained = without(trial.after.files.keys(), before);
  return gained.length > 0 && Boolean(overloadedBy(gained, new Set(before.keys()), trial));
}

/** For a reader that may start from any one file: each must still lead to what it did, unless that loads anyway. */
function compareEachAlone(trial: Trial): Difference | undefined {
  const { project, after, changes, givenRoots } = trial;
  const { program, neededFiles } = project;
  const given = reachedFrom(startsOf(after, givenRoots), after, allEdges);
  const lost = without(reachedFrom(startsOf(program, project.givenRoots), program, allEdges), given);
  for (const file of program.files.values()) {
    if (!changes.has(file.realPath) || (neededFiles && !neededFiles.has(file.path))) continue;
    const targets = without(
      file.references.flatMap(({ target }) => target ?? []),
      given,
    );
    if (targets.length) lost.push(...without(targets, reachedFrom([file.path], after, allEdges)));
  }
  return missed(lost, trial);
}

export function otherFiles(trial: Trial): Difference | undefined {
  const { reader, neededFiles } = trial.project;
  if (neededFiles) return compareEachAlone(trial);
  return compareWhole(trial) ?? (reader?.isEachAlone ? compareEachAlone(trial) : compareAsBuilt(trial));
}
