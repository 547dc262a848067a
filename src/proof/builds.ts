// The part of the proof that needs the type checker: errors, JavaScript and declarations.
import { groupBy, memoize } from '../collections';
import type { Overlay, Problem } from '../compiler/compiler';
import { isTrivia, matchEnd, tokensOf } from '../directives/comments';
import { parseDirectives } from '../directives/parse';
import { lineStart } from '../directives/suppressions';
import { digestOf } from '../edits/digest';
import { isDeclarationFile, isSourceFile } from '../file-kinds';
import { realPath, shown } from '../paths';
import type { Project } from '../projects/project';
import type { Loadable } from '../projects/stand-in';
import { readTextOrEmpty } from '../workspace/read';

/** `place` stays the same when lines above it go. */
type PlacedProblem = Problem & { place: string };

// "Cannot find name" and "cannot find module" come with other advice, and so other codes, once there is a `types` list.
const NOT_FOUND = new Set([2304, 2307, 2552, 2580, 2581, 2582, 2583, 2584, 2591, 2592, 2593, 2867, 2868]);

export interface Build {
  problems: PlacedProblem[];
  /** A digest of each output file that holds anything. */
  output: Map<string, string>;
}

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

function digests(
  output: Map<string, string>,
  essenceOf: (file: string, text: string) => string,
): Map<string, string> {
  const essences = [...output]
    .filter(([file]) => !/\.(map|tsbuildinfo)$/.test(file))
    .map(([file, text]) => [file, essenceOf(file, text)] as const);
  return new Map(
    essences.filter(([, essence]) => essence).map(([file, essence]) => [file, digestOf(essence)]),
  );
}

function compareOutput(before: Map<string, string>, after: Map<string, string>): string | undefined {
  const differing = [...before.keys(), ...after.keys()].find((file) => before.get(file) !== after.get(file));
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

export function buildOf({ compiler, program }: Project, { config, overlay }: Loadable): Build {
  const essenceOf = (file: string, text: string): string =>
    (program.settings.emitsDeclarations && isDeclarationFile(file) ? handedToConsumers(text) : '') +
    codeOf(file, text);
  return {
    problems: placed(compiler.check(config, overlay), overlay),
    output: digests(compiler.emit(config, overlay), essenceOf),
  };
}

/** Errors are matched by file, place and code, since an old one may come in new words. */
export function compareBuilds(before: Build, after: Build): string | undefined {
  const keyOf = ({ file, place, code }: PlacedProblem): string =>
    `${file} ${NOT_FOUND.has(code) ? 'not found' : code} ${place}`;
  const known = groupBy(before.problems, keyOf);
  for (const [key, problems] of groupBy(after.problems, keyOf)) {
    const old = known.get(key) ?? [];
    const added =
      problems.length > old.length &&
      (problems.find(({ message }) => !old.some((one) => one.message === message)) ?? problems[0]);
    if (added) {
      return `there would be a new error${added.file && ` in ${shown(added.file)}`} (TS${added.code}: ${added.message.replace(/\.$/, '')})`;
    }
  }
  return compareOutput(before.output, after.output);
}

export function compareDeclarationHeaders(
  { compiler }: Project,
  before: Loadable,
  after: Loadable,
): string | undefined {
  const headersWith = ({ config, overlay }: Loadable): Map<string, string> =>
    digests(compiler.emit(config, overlay), (file, text) =>
      isDeclarationFile(file) ? handedToConsumers(text) : '',
    );
  return compareOutput(headersWith(before), headersWith(after));
}
