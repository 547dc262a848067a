// The public API. Whatever is exported here keeps working in every later release.
import { catalogue, selectTransforms } from '../transforms';
import type { DirectiveKind } from './directives/kind';
import { parseDirectives } from './directives/parse';
import { MigrationError } from './errors';
import type { Plan } from './plan/plan';
import { Session } from './plan/session';
import { writePlan } from './write/apply';
import { commandsFrom } from './write/verify';

export type { DirectiveKind } from './directives/kind';
export type { Change } from './edits/change';
export { MigrationError } from './errors';
export type { ModulesBuild, ModulesObstacle, ModulesOutcome } from './modules/outcome';
export type { CoveredReader, FurtherEdit, Plan, PlannedDirective, ProvedProject } from './plan/plan';
export type { KeepReason } from './projects/keep';

/** Each option means what the flag of the same name does. Paths count from the working folder. */
export interface PlanOptions {
  /** The folder to migrate. Default: the working folder. */
  folder?: string;
  /** Names as `--list` gives them. Default: `['default']`. */
  transforms?: string[];
  finish?: boolean;
  prefer?: 'tsconfig' | 'import';
  projects?: string[];
  ignore?: string[];
  init?: string[];
  verify?: 'structure' | 'full';
  allowWide?: boolean;
  /** The folder of a `typescript` package, or `'bundled'`. */
  typescript?: string;
}

export interface ApplyOptions {
  /** Write although a file to be changed has uncommitted edits. */
  allowDirty?: boolean;
  /** Shell commands that must pass before the write and after it, or every file is put back. */
  verifyWith?: string | string[];
}

export interface ListedDirective {
  kind: DirectiveKind;
  value: string;
  /** From the first slash to the end of the tag. */
  text: string;
  /** Offsets into the source, in UTF-16 code units. */
  start: number;
  end: number;
  /** Counted from 1. */
  line: number;
  column: number;
  /** Whether every compiler from 4 to 7 honours it, rather than reading it as a comment. */
  live: boolean;
}

function assertOneOf(option: string, value: string | undefined, allowed: string[]): void {
  if (value !== undefined && !allowed.includes(value)) {
    throw new MigrationError(`${option} must be ${allowed.join(' or ')}, not "${value}".`);
  }
}

/** Plans a migration and proves it. Writes nothing. */
export async function planMigration(options: PlanOptions = {}): Promise<Plan> {
  const { folder, prefer, projects, ignore, init, verify, typescript, allowWide, finish } = options;
  assertOneOf('prefer', prefer, ['tsconfig', 'import']);
  assertOneOf('verify', verify, ['structure', 'full']);
  const transforms = selectTransforms(options.transforms, finish);
  const session = new Session(catalogue, {
    folder,
    prefer,
    projects,
    ignore,
    init,
    verify,
    typescript,
    finish,
  });
  try {
    return await session.plan({ transforms, allowWide });
  } finally {
    session.close();
  }
}

/** Writes all of a plan, or nothing. Rejects if a file changed since the plan was made. */
export async function applyPlan(
  plan: Plan,
  { allowDirty = false, verifyWith }: ApplyOptions = {},
): Promise<void> {
  await writePlan(plan, { mayBeDirty: () => allowDirty, verifyWith: commandsFrom(verifyWith, 'verifyWith') });
}

/** The directives in a text, live or not. `fileName` tells whether the text may hold JSX. */
export function listDirectives(source: string, fileName?: string): ListedDirective[] {
  return parseDirectives(source, fileName).map(({ kind, value, start, end, line, column, flaw }) => {
    return { kind, value, text: source.slice(start, end), start, end, line, column, live: !flaw };
  });
}

/** The full text of each well-formed `path` or `types` directive with a double-quoted value, in order. */
export function extractTripleSlashDirectives(source: string): string[] {
  return parseDirectives(source)
    .filter(
      ({ kind, quote, flaw }) => (kind === 'path' || kind === 'types') && quote === '"' && flaw !== 'slashes',
    )
    .map(({ start, end }) => source.slice(start, end))
    .filter((text) => text.endsWith('/>'));
}
