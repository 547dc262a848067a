// The part of the proof that needs the type checker: errors, JavaScript and declarations.
import { groupBy } from '../collections';
import type { Overlay, Problem } from '../compiler/compiler';
import { isTrivia, tokensOf } from '../directives/comments';
import { parseDirectives } from '../directives/parse';
import { digestOf } from '../edits/digest';
import { isDeclarationFile } from '../file-kinds';
import { shown } from '../paths';
import type { Project } from '../projects/project';

export interface Build {
  problems: Problem[];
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

export function buildOf({ compiler, config, program }: Project, overlay: Overlay): Build {
  const essenceOf = (file: string, text: string): string =>
    (program.settings.emitsDeclarations && isDeclarationFile(file) ? handedToConsumers(text) : '') +
    codeOf(file, text);
  return {
    problems: compiler.check(config.path, overlay),
    output: digests(compiler.emit(config.path, overlay), essenceOf),
  };
}

/** Errors are matched by file and code, since their lines move with the header. */
export function compareBuilds(before: Build, after: Build): string | undefined {
  const keyOf = ({ file, code }: Problem): string => `${file} ${code}`;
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
  { compiler, config }: Project,
  before: Overlay,
  after: Overlay,
): string | undefined {
  const headersWith = (overlay: Overlay): Map<string, string> =>
    digests(compiler.emit(config.path, overlay), (file, text) =>
      isDeclarationFile(file) ? handedToConsumers(text) : '',
    );
  return compareOutput(headersWith(before), headersWith(after));
}
