// Checks which files load, along the edges that the compiler itself resolved.
import { reachable } from '../collections';
import { holdsDefaultLibs } from '../compiler/common';
import type { LoadedFile, Program } from '../compiler/compiler';
import { basename, isInNodeModules, shown } from '../paths';
import { valuesOfLib, wordsFor } from '../projects/globals';
import { readsWholeConfig } from '../projects/project';
import { wordFinder } from '../workspace/words';
import type { Difference, Trial } from './trial';

type Edges = (file: LoadedFile) => (string | undefined)[];

const allEdges: Edges = ({ references, imports }) => [...references.map(({ target }) => target), ...imports];

/** A build reads a referenced project's declarations. Whatever it can do without there, it may have to. */
const builtEdges: Edges = (file) => (file.isFromReference ? [] : allEdges(file));

const RIVAL_LIBS = ['lib.dom.d.ts', 'lib.webworker.d.ts'];

function reachedFrom(starts: (string | undefined)[], { files }: Program, edges: Edges): Set<string> {
  const loaded = (paths: (string | undefined)[]): LoadedFile[] =>
    paths.flatMap((path) => files.get(path ?? '') ?? []);
  return new Set([...reachable(loaded(starts), (file) => loaded(edges(file)))].map(({ path }) => path));
}

const startsOf = (
  { referencedRoots, typesEntries, configLibs }: Program,
  roots: string[],
): (string | undefined)[] => [
  ...referencedRoots,
  ...roots,
  ...typesEntries.map(({ file }) => file),
  ...configLibs,
];

/** Of files that would no longer load, the first that anything needs. */
function missed(lost: string[], { project, changes }: Trial): Difference | undefined {
  const { program, strangers } = project;
  if (!lost.length) return undefined;
  const own = [...program.files.values()].filter(({ path, isLib }) => !isLib && !isInNodeModules(path));
  const augmented = new Set(own.flatMap(({ augments }) => augments));
  const isUsed = wordFinder(
    own.map(({ path }) => path),
    wordsFor(lost.flatMap((file) => strangers.get(file) ?? [])),
  );
  const mayGo = (file: LoadedFile): boolean => {
    const change = changes.get(file.realPath);
    if (change) {
      return !file.codeLength && !(file.isModule && file.isEmitted) && !/\S/.test(change.after ?? '');
    }
    if (file.isLib) return holdsDefaultLibs(file.path);
    if (augmented.has(file.path)) return false;
    if (file.isInert) return true;
    return strangers.has(file.path) && !wordsFor(strangers.get(file.path) ?? []).some((word) => isUsed(word));
  };
  const needed = lost.flatMap((path) => program.files.get(path) ?? []).find((file) => !mayGo(file));
  return needed && { message: `${shown(needed.path)} would no longer load` };
}

/** A file of `present` that declares what `gained` does too, in a way that does not merge. */
function rivalOf(gained: LoadedFile, present: LoadedFile[]): LoadedFile | undefined {
  const isOwn = ({ path, isLib }: LoadedFile): boolean => !isLib && !isInNodeModules(path);
  const takenBy = (file: LoadedFile): [string, string][] =>
    file.isLib
      ? valuesOfLib(file.path).map((name) => [name, file.path])
      : file.declarations.flatMap(({ kind, name, members }): [string, string][] => {
          if (kind === 'interface') {
            return members.map((member) => [`${name}.${member.name}`, member.words.trim()]);
          }
          return ['namespace', 'module', 'shorthand'].includes(kind) ? [] : [[name, file.path]];
        });
  const taken = new Map(takenBy(gained));
  return present.find((other) => {
    if (gained.isLib && other.isLib) {
      return [gained, other].every(({ path }) => RIVAL_LIBS.includes(basename(path)));
    }
    // Libs and dependencies are written to live with each other.
    if (!taken.size || (!isOwn(gained) && !isOwn(other))) return false;
    return takenBy(other).some(([name, meaning]) => (taken.get(name) ?? meaning) !== meaning);
  });
}

/** Whether the gained files clash with what the reader had. Two that a real build has together already do not. */
function clashOf(gained: string[], had: Set<string>, { after, readings }: Trial): Difference | undefined {
  if (!gained.length) return undefined;
  const builds = readings.map(({ program }) =>
    reachedFrom(startsOf(program, program.rootFiles), program, builtEdges),
  );
  for (const file of gained.flatMap((path) => after.files.get(path) ?? [])) {
    const together = builds.filter((build) => build.has(file.path));
    const strange = [...had].filter((path) => !together.some((build) => build.has(path)));
    const rival = rivalOf(
      file,
      strange.flatMap((path) => after.files.get(path) ?? []),
    );
    const nameOf = ({ path, isLib }: LoadedFile): string => (isLib ? basename(path) : shown(path));
    if (rival) return { message: `${nameOf(file)} would load as well, and clash with ${nameOf(rival)}` };
  }
  return undefined;
}

const without = (files: Iterable<string>, others: { has: (file: string) => boolean }): string[] =>
  [...files].filter((file) => !others.has(file));

/** An entry serves all readers of its config, so one may gain what another had. None may emit more. */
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
    (stray && { message: `${shown(stray.path)} would load as well` }) ??
    clashOf(gained, new Set(before.keys()), trial)
  );
}

function compareAsBuilt(trial: Trial): Difference | undefined {
  const { project, after } = trial;
  if (![...after.files.values()].some(({ isFromReference }) => isFromReference)) return undefined;
  const builtFrom = (program: Program): Set<string> =>
    reachedFrom(startsOf(program, program.rootFiles), program, builtEdges);
  const [was, now] = [builtFrom(project.program), builtFrom(after)];
  return missed(without(was, now), trial) ?? clashOf(without(now, was), was, trial);
}

/** For a reader that may start from any one file: each must still lead to what it did, unless that loads anyway. */
function compareEachAlone(trial: Trial): Difference | undefined {
  const { project, after, changes, givenRoots } = trial;
  const { program, reliedOnBy } = project;
  const given = reachedFrom(startsOf(after, givenRoots), after, allEdges);
  const lost = without(reachedFrom(startsOf(program, project.givenRoots), program, allEdges), given);
  for (const file of program.files.values()) {
    if (!changes.has(file.realPath) || (reliedOnBy && !reliedOnBy.has(file.path))) continue;
    const targets = without(
      file.references.flatMap(({ target }) => target ?? []),
      given,
    );
    if (targets.length) lost.push(...without(targets, reachedFrom([file.path], after, allEdges)));
  }
  return missed(lost, trial);
}

export function otherFiles(trial: Trial): Difference | undefined {
  const { reader, reliedOnBy } = trial.project;
  if (reliedOnBy) return compareEachAlone(trial);
  return compareWhole(trial) ?? (reader?.isEachAlone ? compareEachAlone(trial) : compareAsBuilt(trial));
}
