// An entry serves all readers of its config, so one may gain what only another had. That must change nothing for it.
import { groupBy } from '../collections';
import type { LoadedFile } from '../compiler/compiler';
import { functionsOfLib, usageFinder, valuesOfLib } from '../projects/globals';
import { isOwn } from '../projects/project';
import { readTextOrEmpty } from '../workspace/read';
import { wordFinder } from '../workspace/words';
import { builtFrom, nameOf } from './edges';
import type { Difference, Trial } from './trial';

const RIVAL_LIBS = /\/lib\.(dom|webworker)\.d\.ts$/;

/** A file of `present` that declares what `gained` does too, in a way that does not merge. */
function rivalOf(gained: LoadedFile, present: LoadedFile[]): LoadedFile | undefined {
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
    if (gained.isLib && other.isLib) return [gained, other].every(({ path }) => RIVAL_LIBS.test(path));
    // Libs and dependencies are written to live with each other.
    if (!taken.size || (!isOwn(gained) && !isOwn(other))) return false;
    return takenBy(other).some(([name, meaning]) => (taken.get(name) ?? meaning) !== meaning);
  });
}

const loaded = (paths: Iterable<string>, { after }: Trial): LoadedFile[] =>
  [...paths].flatMap((path) => after.files.get(path) ?? []);

/** Whether the gained files clash with what the reader had. Two that a real build has together already do not. */
export function clashOf(gained: string[], had: Set<string>, trial: Trial): Difference | undefined {
  if (!gained.length) return undefined;
  const builds = trial.readings.map(({ program }) => builtFrom(program));
  for (const file of loaded(gained, trial)) {
    const together = builds.filter((build) => build.has(file.path));
    const strange = [...had].filter((path) => !together.some((build) => build.has(path)));
    const rival = rivalOf(file, loaded(strange, trial));
    if (rival) {
      return { message: `${nameOf(file)} would load as well, and clash with ${nameOf(rival)}` };
    }
  }
  return undefined;
}

/** Whether a function that the reader's own code names would gain overloads, as the DOM's `setTimeout` does from Node's. */
export function overloadedBy(gained: string[], had: Set<string>, trial: Trial): Difference | undefined {
  const functionsOf = ({ path, isLib, declarations }: LoadedFile): string[] =>
    isLib
      ? functionsOfLib(path)
      : declarations.flatMap(({ kind, name }) => (kind === 'function' ? name : []));
  const offered = loaded(gained, trial).flatMap((file) => functionsOf(file).map((name) => ({ name, file })));
  if (!offered.length) return undefined;
  const present = loaded(had, trial);
  const known = new Set(present.flatMap(functionsOf));
  const byWord = groupBy(
    offered.filter(({ name }) => known.has(name)),
    ({ name }) => name.slice(name.lastIndexOf('.') + 1),
  );
  const own = present.filter((file) => isOwn(file) && !file.isFromReference).map(({ path }) => path);
  const { hasWord } = wordFinder(own, byWord.keys());
  const [first] = [...byWord].find(([word]) => hasWord(word))?.[1] ?? [];
  return (
    first && { message: `${nameOf(first.file)} would load as well, and change what ${first.name} means` }
  );
}

const DECLARED_NAME = /\b(?:class|interface|type|enum|function|const|let|var|namespace|as)\s+([\w$]+)/g;
const AT_TOP_LEVEL =
  /^(?:export|declare|abstract|async|class|interface|type|enum|function|const|let|var|namespace)\b.*/gm;

/** Whether a bundler of declarations would rename one of the project's, since a gained global takes its name. */
export function renamedBy(gained: string[], trial: Trial): Difference | undefined {
  const { reader, owner = trial.project } = trial.project;
  if (!reader?.avoidsGlobals || !gained.length) return undefined;
  const modules = [...owner.program.files.values()].filter((file) => isOwn(file) && file.isModule);
  const heads = modules.flatMap(({ path }) => readTextOrEmpty(path).match(AT_TOP_LEVEL) ?? []).join('\n');
  const declared = new Set([...heads.matchAll(DECLARED_NAME)].map(([, name]) => name));
  const usageOf = usageFinder([...trial.after.files.values()]);
  for (const file of loaded(gained, trial)) {
    const name = usageOf(file).names.find((one) => declared.has(one));
    if (name) {
      return { message: `${nameOf(file)} would load as well, and the project's own ${name} be renamed` };
    }
  }
  return undefined;
}
