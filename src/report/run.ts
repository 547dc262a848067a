import { groupBy, memoize, uniqueBy } from '../collections';
import type { Change } from '../edits/change';
import type { ModulesObstacle } from '../modules/outcome';
import { contains, realPath, relative, resolve } from '../paths';
import type { Plan, PlannedDirective } from '../plan/plan';
import { gitRoot } from '../workspace/packages';

export interface NextStep {
  purpose: string;
  /** As the user is to type them. There are several only for several folders. */
  commands: string[];
}

/** What a reporter is told. */
export interface Run {
  plan: Plan;
  /** `write` only once the write has succeeded. */
  mode: 'dry-run' | 'check' | 'write';
  strict: boolean;
  finish?: boolean;
  /** This tool's version. */
  version: string;
  /** The user's commands that passed before the write and after it. */
  verifiedWith?: string[];
  next?: NextStep;
}

/** Whether `--check` fails on the directive. */
export function failsCheck({ outcome, reason, excused }: PlannedDirective, strict: boolean): boolean {
  return outcome === 'converted' || (strict && reason !== 'keep-comment' && !excused);
}

/** What keeps projects from becoming modules. With `--finish`, `--strict` fails on that too. */
export const failingObstacles = ({ plan, strict, finish }: Run): ModulesObstacle[] =>
  uniqueBy(
    strict && finish ? (plan.modules ?? []).flatMap(({ obstacles }) => obstacles) : [],
    ({ path, line, message }) => `${path}:${line} ${message}`,
  );

export type Severity = 'error' | 'warning' | 'note';

/** One mark that a CI reporter puts on a line. */
export interface Finding {
  path: string;
  line: number;
  /** The transform that makes the change. */
  transform?: string;
  /** Why the directive stays, or `obstacle` for a project that does. */
  reason?: string;
  /** Unset for an edit beyond the directives, such as that of a build line. */
  directive?: PlannedDirective;
  severity: Severity;
  message: string;
}

const severityOfWork = (mode: Run['mode']): Severity => (mode === 'check' ? 'error' : 'warning');

/** How loudly a CI reporter should mark the directive; `undefined` for one that has just been converted. */
function severityOf(directive: PlannedDirective, { mode, strict }: Run): Severity | undefined {
  if (mode === 'write' && directive.outcome === 'converted') return undefined;
  if (!failsCheck(directive, strict)) return 'note';
  return severityOfWork(mode);
}

/** A built bundle can hold a hundred directives that are mere comments. Those of one file go together. */
export function alikeInFile(directives: PlannedDirective[]): PlannedDirective[][] {
  const groups = groupBy(directives, (one) =>
    one.reason === 'inactive' ? `${one.path}\0${one.message}` : one,
  );
  return [...groups.values()];
}

function firstChangedLine({ before, after }: Change): number {
  const [old = [], now = []] = [before, after].map((text) => text?.split(/\r\n?|\n/));
  return (
    Math.max(
      old.findIndex((line, at) => line !== now[at]),
      0,
    ) + 1
  );
}

/** A file with directives has their findings, and a new one has no line to mark. */
function findingsOfEdits({ plan, mode }: Run): Finding[] {
  const { changes, directives, furtherEdits = [], explanations = {} } = plan;
  const marked = new Set(directives.map(({ path }) => path));
  const transforms = new Map(
    furtherEdits.flatMap(({ files, transform }) => files.map((file) => [file, transform] as const)),
  );
  return changes.flatMap((change) => {
    const { path, action } = change;
    const transform = transforms.get(path);
    if (!transform || mode === 'write' || action !== 'edit' || marked.has(path)) return [];
    const message = explanations[path]?.join(' ') ?? '';
    return { path, line: firstChangedLine(change), transform, severity: severityOfWork(mode), message };
  });
}

export function findingsOf(run: Run): Finding[] {
  const ofDirectives = alikeInFile(run.plan.directives).flatMap(([directive, ...others]) => {
    const severity = directive && severityOf(directive, run);
    if (!severity) return [];
    const more = others.length ? ` The same goes for ${others.length} more in this file.` : '';
    return { ...directive, directive, severity, message: directive.message + more };
  });
  const ofObstacles = failingObstacles(run).map((one): Finding => ({
    ...one,
    reason: 'obstacle',
    severity: 'error',
  }));
  return [...ofDirectives, ...findingsOfEdits(run), ...ofObstacles];
}

/** What a finding without a directive is about. */
export const describeOther = ({ transform }: Finding): string =>
  transform ? 'This file would change' : 'The project cannot become ES modules';

export function describeDirective({ kind, value }: PlannedDirective): string {
  return `${kind}="${value}"`;
}

/** Gives paths from the working folder. */
export function pathNamer(): (path: string) => string {
  const cwd = realPath(resolve('.'));
  return memoize((path) => relative(cwd, path));
}

/** `git apply` reads paths from the top of the repository, or outside one from the folder it runs in. */
export function patchRoot({ target }: Plan): string {
  const cwd = realPath(resolve('.'));
  const root = gitRoot(cwd) ?? cwd;
  return contains(root, target) ? root : (gitRoot(target) ?? target);
}

/** Gives paths as GitHub looks for them: from the top of the repository, whichever folder a step runs in. */
export function repositoryNamer({ target }: Plan): (path: string) => string {
  const cwd = realPath(resolve('.'));
  // A checkout that was made without git has only the workspace to show its top.
  const workspace = process.env.GITHUB_WORKSPACE && realPath(resolve(process.env.GITHUB_WORKSPACE));
  const root = [gitRoot(cwd), gitRoot(target), workspace].find((top) => top && contains(top, target)) ?? cwd;
  return (path) => relative(root, path);
}
