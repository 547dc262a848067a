// What a bundler is asked to do for one run of the compiler, whichever bundler that is.
import { unique } from '../../collections';
import { ts } from '../../compiler/bundled';
import { isAtLeast } from '../../compiler/compiler';
import { runtimeExtension, withoutExtension } from '../../file-kinds';
import { basename, dirname, relative } from '../../paths';
import { type Fields, textOf } from '../../syntax/values';
import type { Workspace } from '../../workspace/workspace';
import { relativeRequires } from '../analysis/requires';
import type { Created } from '../layout/created';
import type { ModulesLayout } from '../layout/layout';
import { outputOf } from '../layout/output';
import type { Run } from '../runs';
import { type Unit, versionOf } from '../unit';

export interface Job {
  input: string;
  output: string;
  target?: string;
  /** The config, where a bundler would not find it by itself. */
  tsconfig?: string;
  sourceMap?: 'file' | 'inline';
  sourceRoot?: string;
  /** Set where the code calls `require`: the relative paths that it names. All are left to run time. */
  requires?: string[];
  /** Whether the package says which files have side effects, which would let a bundler drop some from the load order. */
  listsSideEffects?: boolean;
  /** The lines that the file starts with. */
  banner?: string[];
  /** Whether the banner is all that a bundler would keep of the comments. */
  hasOnlyBanner?: boolean;
}

/** A global declaration file that is put together from those of the modules. */
export interface Joining {
  output: string;
  /** The folder that the compiler writes those to, and the route from there to the first, without its extension. */
  root: string;
  entry: string;
}

const LEGAL_COMMENT = /\/[*/]!|@(license|preserve)\b/g;
const NOTICE = /^\/\*!|@preserve|copyright|licen[sc]e|©|==\/?UserScript==/i;

/** The compiler starts its output with the `#!` line of any file, and the first file's comments. A notice counts among those. */
function bannerOf({ scripts }: Unit, removesComments: boolean): string[] {
  const shebang = scripts.map(({ text }) => ts.getShebang(text)).find(Boolean);
  const { text = '' } = scripts.find(({ statements }) => statements.length) ?? {};
  const all = (ts.getLeadingCommentRanges(text, 0) ?? []).map(({ pos, end }) => ({
    comment: text.slice(pos, end),
    startsParagraph:
      !text.startsWith('//', pos) || !/(^|\n)[ \t]*\/\/.*\r?\n[ \t]*$/.test(text.slice(0, pos)),
  }));
  const paragraphs: string[] = [];
  for (const { comment, startsParagraph } of all.filter((one) => !/^\/\/\/\s*</.test(one.comment))) {
    paragraphs.push(startsParagraph || !paragraphs.length ? comment : `${paragraphs.pop()}\n${comment}`);
  }
  const notices = paragraphs.filter((one) => (removesComments ? one.startsWith('/*!') : NOTICE.test(one)));
  return [...(shebang ? [shebang] : []), ...notices].flatMap((one) => one.split(/\r\n?|\n/));
}

/** The part of a job that the sources decide. */
export function jobForSources(
  unit: Unit,
  entry: string,
  { analysis }: ModulesLayout,
  workspace: Workspace,
): Omit<Job, 'output'> {
  const { path } = unit.project.config;
  const isNearest =
    basename(path) === 'tsconfig.json' &&
    unit.scripts.every(({ fileName }) => fileName.startsWith(`${dirname(path)}/`));
  const scripts = unit.scripts.flatMap((file) => analysis.scripts.get(file) ?? []);
  const callsRequire = scripts.some(({ freeNames }) => freeNames.has('require'));
  return {
    input: entry,
    tsconfig: isNearest ? undefined : path,
    requires: callsRequire ? unique(relativeRequires(scripts).paths) : undefined,
    listsSideEffects: workspace.packagesAround(dirname(entry))[0]?.manifest.sideEffects !== undefined,
  };
}

export interface Converted {
  layout: ModulesLayout;
  created: Created;
  workspace: Workspace;
  /** The projects in which the compiler finds errors already. */
  failing: Set<Unit>;
}

/** The language version of the bundle. `undefined` is the newest. */
export function targetOf({ target }: Fields, unit: Unit): string | undefined {
  const version = versionOf(unit);
  const named = target ? textOf(target) : isAtLeast(version, 6) ? undefined : 'es5';
  if (!/^es[35]$/.test(named ?? '')) return named;
  return isAtLeast(version, 7) ? 'es2015' : 'es5';
}

const asScript = (source: string): string => withoutExtension(source) + runtimeExtension(source);

export function jobOf({ bundle, options }: Run, unit: Unit, converted: Converted): Job | undefined {
  const { layout, created, workspace } = converted;
  const entry = created.entries.get(unit);
  if (!bundle || !entry) return undefined;
  const { root, compiled } = outputOf(unit, created);
  const banner = bannerOf(unit, Boolean(options.removecomments));
  const legalIn = (texts: string[]): number => texts.join('\n').match(LEGAL_COMMENT)?.length ?? 0;
  return {
    ...jobForSources(unit, entry, layout, workspace),
    ...(compiled && { input: `${compiled}/${relative(root, asScript(entry))}`, tsconfig: undefined }),
    output: bundle,
    target: targetOf(options, unit),
    sourceMap: options.inlinesourcemap ? 'inline' : options.sourcemap ? 'file' : undefined,
    sourceRoot: typeof options.sourceroot === 'string' ? options.sourceroot : undefined,
    ...(banner.length > 0 && {
      banner,
      hasOnlyBanner: legalIn(banner) > 0 && legalIn(banner) === legalIn(unit.scripts.map(({ text }) => text)),
    }),
  };
}

/** For a run whose global declarations the compiler does not write at their old path. */
export function joiningOf({ declarations: output }: Run, unit: Unit, created: Created): Joining | undefined {
  const { source, folder: root } = created.published.get(unit) ?? {};
  if (!output || !source || !root) return undefined;
  const entry = relative(outputOf(unit, created).root, withoutExtension(source));
  return `${root}/${entry}.d.ts` === output ? undefined : { output, root, entry };
}
