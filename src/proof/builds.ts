// The part of the proof that needs the type checker: errors, JavaScript and declarations.
import type { Overlay } from '../changes/changes';
import { groupBy, memoize, unique } from '../collections';
import type { Build, Problem, Program } from '../compiler/compiler';
import { isTrivia, matchEnd, tokensOf } from '../directives/comments';
import { parseDirectives } from '../directives/parse';
import { lineStart } from '../directives/suppressions';
import { isDeclarationFile, isSourceFile } from '../file-kinds';
import { realPath, shown } from '../paths';
import type { LoadOptions } from '../projects/inventory';
import { type Project, projectName } from '../projects/project';
import type { Loadable } from '../projects/stand-in';
import { readTextOrEmpty } from '../workspace/read';
import type { Trial } from './trial';

/** `place` stays the same when lines above it go. */
type PlacedProblem = Problem & { place: string };

// "Cannot find name" and "cannot find module" come with other advice, and so other codes, once there is a `types` list.
const NOT_FOUND = new Set([2304, 2307, 2552, 2580, 2581, 2582, 2583, 2584, 2591, 2592, 2593, 2867, 2868]);

// Below this many characters of code, starting a compiler in a thread takes longer than the build.
const WORTH_A_THREAD = 300_000;

const handedToConsumers = (text: string): string =>
  parseDirectives(text)
    .filter(({ flaw }) => !flaw)
    .map(({ kind, value }) => `${kind}=${value}`)
    .sort()
    .join();

function codeOf(file: string, text: string): string {
  const tokens = [...tokensOf(text, 0, file.endsWith('x'))].filter((token) => !isTrivia(token));
  // A blank script still emits this line.
  return tokens
    .map(({ value }) => value)
    .join(' ')
    .replace(/^["']use strict["'] ;$/, '');
}

/** Outputs agree where `essenceOf` makes the same of them. A missing one counts as blank. */
function compareOutput(
  before: Map<string, string>,
  after: Map<string, string>,
  essenceOf: (file: string, text: string) => string,
): string | undefined {
  const differing = unique([...before.keys(), ...after.keys()]).find((file) => {
    const [was = '', now = ''] = [before.get(file), after.get(file)];
    return was !== now && !/\.(map|tsbuildinfo)$/.test(file) && essenceOf(file, was) !== essenceOf(file, now);
  });
  return differing && `the emitted ${shown(differing)} would differ`;
}

function placed(problems: Problem[], overlay: Overlay): PlacedProblem[] {
  const textOf = memoize((file: string) => overlay.get(realPath(file)) ?? readTextOrEmpty(file));
  return problems.map((problem) => {
    const { file, start } = problem;
    const text = isSourceFile(file) ? textOf(file) : '';
    const from = lineStart(text, Math.min(start, text.length));
    return { ...problem, place: text && `${start - from} ${text.slice(from, matchEnd(/.*/y, text, from))}` };
  });
}

/** Errors are matched by file, place and code, since an old one may come in new words. */
function newProblem(before: PlacedProblem[], after: PlacedProblem[]): string | undefined {
  const keyOf = ({ file, place, code }: PlacedProblem): string =>
    `${file} ${NOT_FOUND.has(code) ? 'not found' : code} ${place}`;
  const known = groupBy(before, keyOf);
  for (const [key, problems] of groupBy(after, keyOf)) {
    const old = known.get(key) ?? [];
    const added =
      problems.length > old.length &&
      (problems.find(({ message }) => !old.some((one) => one.message === message)) ?? problems[0]);
    if (added) {
      return `there would be a new error${added.file && ` in ${shown(added.file)}`} (TS${added.code}: ${added.message.replace(/\.$/, '')})`;
    }
  }
  return undefined;
}

const codeToBuild = ({ files }: Program): number =>
  [...files.values()].reduce((sum, { isEmitted, codeLength }) => sum + (isEmitted ? codeLength : 0), 0);

async function buildOf({ compiler, program }: Project, { config, overlay }: Loadable): Promise<Build> {
  return compiler.buildInThread && codeToBuild(program) > WORTH_A_THREAD
    ? compiler.buildInThread(config, overlay)
    : compiler.build(config, overlay);
}

/** Builds a project with and without the changes, side by side. */
export class Builds {
  /** A search for the directives at fault tries one project many times in a row. */
  private last: { project: Project; before: Promise<Build> } | undefined;

  constructor(private readonly step: LoadOptions['step']) {}

  async compare({ project, sides }: Trial): Promise<string | undefined> {
    await this.step(`Type checking and emitting ${projectName(project)}, before and after`);
    if (this.last?.project !== project) this.last = { project, before: buildOf(project, sides.before) };
    const [before, after] = await Promise.all([this.last.before, buildOf(project, sides.after)]);
    const { emitsDeclarations } = project.program.settings;
    const essenceOf = (file: string, text: string): string =>
      (emitsDeclarations && isDeclarationFile(file) ? handedToConsumers(text) : '') + codeOf(file, text);
    return (
      newProblem(
        placed(before.problems, sides.before.overlay),
        placed(after.problems, sides.after.overlay),
      ) ?? compareOutput(before.output, after.output, essenceOf)
    );
  }
}

export function compareDeclarationHeaders(
  { compiler }: Project,
  before: Loadable,
  after: Loadable,
): string | undefined {
  return compareOutput(
    compiler.emit(before.config, before.overlay),
    compiler.emit(after.config, after.overlay),
    (file, text) => (isDeclarationFile(file) ? handedToConsumers(text) : ''),
  );
}
