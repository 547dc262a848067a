// Reads a tsconfig and the configs it extends, as written. What they load is the compiler's business.
import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { asCompilerReads, type Decoded } from '../edits/encoding';
import { withPlainSpaces } from '../edits/jsonc';
import { MigrationError } from '../errors';
import { MAX_EXTENDS_DEPTH, MAX_JSON_DEPTH } from '../limits';
import { dirname, realPath, resolveWritten, shown } from '../paths';
import { fieldsOf, isFields } from '../syntax/values';
import { assertNoPlugAndPlay } from '../workspace/packages';
import { readText } from '../workspace/read';
import type { Changes } from './changes';

export interface ConfigFile extends Decoded {
  path: string;
  json: Record<string, unknown>;
  /** What it extends; a later one overrides an earlier one. */
  bases: ConfigFile[];
}

/** Thrown before any parser sees the text, for the parsers recurse. */
function checkNesting(path: string, text: string): void {
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\.|[^"\\\n])*"?|\/\/.*|\/\*[^]*?(?:\*\/|$)|[[\]{}]/g)) {
    if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth--;
    if (depth > MAX_JSON_DEPTH) {
      throw new MigrationError(`${shown(path)}: nested deeper than the limit of ${MAX_JSON_DEPTH} levels.`);
    }
  }
}

export function parseConfigText(path: string, text: string): Record<string, unknown> {
  checkNesting(path, text);
  const errors: ParseError[] = [];
  const json: unknown = parse(withPlainSpaces(text), errors, {
    allowTrailingComma: true,
    allowEmptyContent: true,
  });
  const [first] = errors;
  if (first) {
    const line = text.slice(0, first.offset).split(/\r\n?|\n/).length;
    const cause = printParseErrorCode(first.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    throw new MigrationError(`${shown(path)}:${line}: not valid JSON: ${cause}.`);
  }
  if (json !== undefined && !isFields(json)) {
    throw new MigrationError(`${shown(path)}: a config must hold one JSON object.`);
  }
  return fieldsOf(json);
}

/** The base has yet to be generated or installed, which is no fault of the config. */
export class MissingBaseError extends MigrationError {}

/** Asks a compiler where `extends` leads, since its generations differ on folders and on `exports`. */
export type BaseFinder = (specifier: string, config: string) => string | undefined;

function resolveBase(specifier: unknown, config: string, findBase: BaseFinder, changes: Changes): string {
  if (typeof specifier !== 'string' || !specifier) {
    throw new MigrationError(`${shown(config)}: "extends" must be a path or a list of paths.`);
  }
  // Every compiler reads a plain path alike, so none need start for it.
  const isPath = /^(\.\.?|[a-z]:)?[\\/]/i.test(specifier);
  const asPath = resolveWritten(dirname(config), specifier);
  const found = isPath ? [asPath, `${asPath}.json`].find(changes.exists) : findBase(specifier, config);
  if (found) return isPath ? found : realPath(found);
  if (!isPath) assertNoPlugAndPlay(config);
  const step = isPath ? 'If a tool generates it, run that tool first.' : 'Install the dependencies first.';
  throw new MissingBaseError(`${shown(config)}: extends "${specifier}", which was not found. ${step}`);
}

/** Reads each config once. `isLenient` leaves out missing bases. */
export function configReader(
  changes: Changes,
  findBase: BaseFinder,
  isLenient = false,
): (path: string) => ConfigFile {
  const basesFor = (specifier: unknown, path: string): string[] => {
    try {
      return [resolveBase(specifier, path, findBase, changes)];
    } catch (error) {
      if (isLenient && error instanceof MissingBaseError) return [];
      throw error;
    }
  };
  const known = new Map<string, { config: ConfigFile; depth: number }>();
  const read = (path: string, children: string[]): ConfigFile => {
    const [first = path] = children;
    if (children.includes(path)) {
      throw new MigrationError(
        `${shown(first)}: "extends" is circular: ${[...children, path].map(shown).join(' -> ')}.`,
      );
    }
    const cached = known.get(path);
    if (children.length + (cached?.depth ?? 0) > MAX_EXTENDS_DEPTH) {
      throw new MigrationError(
        `${shown(first)}: its "extends" chain is longer than the limit of ${MAX_EXTENDS_DEPTH} configs.`,
      );
    }
    if (cached) return cached.config;
    const content = changes.decoded(realPath(path)) ?? readText(path);
    if (!content) throw new MigrationError(`${shown(path)}: not a text file.`);
    const json = parseConfigText(path, asCompilerReads(content));
    const bases = [json.extends ?? []]
      .flat()
      .flatMap((specifier) => basesFor(specifier, path))
      .map((base) => read(base, [...children, path]));
    const config = { ...content, path, json, bases };
    known.set(path, {
      config,
      depth: Math.max(0, ...bases.map((base) => 1 + (known.get(base.path)?.depth ?? 0))),
    });
    return config;
  };
  return (path) => read(path, []);
}
