// Rewrites the builds of converted projects, so that each command makes the files that it made before.
import { isDeepStrictEqual } from 'node:util';
import type { Changes } from '../../changes/changes';
import { whyReadOnly } from '../../changes/read-only';
import { uniqueBy } from '../../collections';
import { withoutExtension } from '../../file-kinds';
import { basename } from '../../paths';
import type { CommandLine, Reader, Search } from '../../readers/reader';
import type { ModulesObstacle } from '../outcome';
import { outputOf } from '../layout/output';
import type { Unit } from '../unit';
import { isGulp } from '../runs';
import { isReplaced } from './build';
import { gulpScriptText, stageSettings } from './gulp-script';
import type { Converted } from './job';
import {
  comesFromScript,
  goesFirst,
  handedTo,
  type SiteEdit,
  withBundlerBeside,
  withoutOldFlags,
} from './lines';
import { rereader } from './reread';
import { scriptText } from './script';
import { obstacleFor, type Site, sitesOf, type Work } from './sites';

export interface RewrittenBuilds {
  changes: Changes;
  /** The paths of the new scripts. */
  created: string[];
  /** The scripts for the sites that no build file holds. */
  scripts: Map<Site, string>;
  sites: Site[];
  /** The tasks of an editor. */
  leftAlone: Site[];
  obstacles: ModulesObstacle[];
}

const hasWork = ({ jobs, joinings }: Work): boolean => jobs.length + joinings.length > 0;

/** The editor may start its program without a shell, and reads its output with a pattern. */
const isEditorTask = ({ readers }: Site): boolean => readers.some(({ file }) => file.includes('/.vscode/'));

/** The site that `npm run build -- --flag` hands its arguments to. */
function calleeOf(site: Site, sites: Site[]): Site | undefined {
  const { command, folder } = site.readers[0] ?? {};
  if (!comesFromScript(command)) return undefined;
  const own = command?.args.filter((_, at) => command.places?.[at + 1]?.origin === 'script');
  return sites.find(
    ({ readers: [other], work }) =>
      hasWork(work) &&
      other?.file === `${folder}/package.json` &&
      !comesFromScript(other.command) &&
      isDeepStrictEqual(other.command?.args, own),
  );
}

class BuildRewriter {
  readonly scripts = new Map<string, string>();

  constructor(
    private readonly sites: Site[],
    private readonly readers: Reader[],
    private readonly converted: Converted,
    private readonly changes: Changes,
  ) {}

  /** The sites that do the same share one script, and all use it if one has to. */
  editOf(site: Site): SiteEdit {
    const [reader] = site.readers;
    const { changes } = this;
    if (!reader) return { edits: [], commands: [] };
    const readOnly = whyReadOnly(reader.file, changes);
    if (readOnly && hasWork(site.work)) return { problem: readOnly.problem };
    if (!reader.command) return this.editOfTask(site, reader);

    const flags = withoutOldFlags(reader.command, changes);
    if ('problem' in flags) return flags;
    const callee = calleeOf(site, this.sites);
    if (callee && hasWork(site.work) && !isDeepStrictEqual(callee.work, site.work)) {
      return { problem: 'its arguments make another bundle than the script that it runs' };
    }
    if (callee || !hasWork(site.work)) return { ...flags, commands: [] };
    const bundling = this.alike(site).every((one) => this.inline(one)) ? this.inline(site) : undefined;
    const result = bundling ?? this.throughScript(site, reader.command, reader.folder);
    return 'problem' in result ? result : { ...result, edits: [...flags.edits, ...result.edits] };
  }

  scriptFor(site: Site): string {
    const watches = this.alike(site).some((one) => one.watches);
    return this.created(site, '.mjs', (path) =>
      scriptText(path, site.work, { watches }, this.converted.layout.style),
    );
  }

  private created(site: Site, extension: string, textAt: (path: string) => string): string {
    const { home, work } = site;
    const stem = basename(withoutExtension((work.jobs[0]?.job ?? work.joinings[0])?.output ?? ''));
    const names = ['bundle', `bundle-${stem.replace(/\W+/g, '-')}`];
    const key = home + textAt(`${home}/bundle${extension}`);
    const path = this.converted.layout.newFiles.claimFor(key, home, names, extension);
    this.scripts.set(path, textAt(path));
    return path;
  }

  private alike({ work }: Site): Site[] {
    return this.sites.filter(
      (one) => one.readers[0]?.command && !isEditorTask(one) && isDeepStrictEqual(one.work, work),
    );
  }

  private inline(site: Site): SiteEdit | undefined {
    if (!calleeOf(site, this.sites)) return withBundlerBeside(site, this.changes);
    // Added arguments reach the compiler only if it comes last, and a bundler before it would not watch.
    return goesFirst(site) && !site.watches ? { edits: [], commands: [] } : undefined;
  }

  private throughScript(site: Site, command: CommandLine, folder: string): SiteEdit {
    return site.hasComputedOutput
      ? { problem: 'only running the build would tell where its output goes' }
      : handedTo(this.scriptFor(site), command, folder, this.changes);
  }

  private editOfTask(site: Site, reader: Reader): SiteEdit {
    const { tool, bundling, doubt, file } = reader;
    const { work, units, home } = site;
    const [{ job } = {}] = work.jobs;
    if (!hasWork(work)) return { edits: [], commands: [] };
    if (doubt) return { problem: `${doubt} is not understood` };
    if (!bundling || !job || !units[0]) return { problem: `${tool} is set up in a way that takes none` };
    const { layout, created } = this.converted;
    const style = layout.style.within({ text: this.changes.textOf(file) });
    const { compiled = '' } = outputOf(units[0], created);
    const [joining] = work.joinings;
    const isShared = this.readers.some((other) => other.file === file && other.config !== reader.config);
    const grunt = { compiler: bundling.compiler, namesOutput: Boolean(reader.allOptions?.outfile) };
    const script = isGulp({ reader })
      ? this.created(site, '.cjs', (path) => gulpScriptText(path, job, isShared || Boolean(joining), style))
      : this.created(site, '.mjs', (path) => scriptText(path, work, { watches: false, grunt }, style));
    const settings = stageSettings({ job, joining }, compiled, reader.config ?? '', home);
    const result = bundling.edit(script, settings, isReplaced, this.changes);
    return 'problem' in result ? result : { edits: result.edits, commands: [] };
  }
}

export function rewriteBuilds(
  units: Unit[],
  converted: Converted,
  start: Changes,
  readers: Reader[],
  searchIn: (changes: Changes) => Search,
): RewrittenBuilds {
  const sites = sitesOf(units, converted);
  const rewriter = new BuildRewriter(sites, readers, converted, start);
  const results = sites
    .filter((site) => !isEditorTask(site))
    .map((site) => ({ site, result: rewriter.editOf(site) }));
  const typed = sites.filter((site) => !site.readers.length && site.needsScript);
  const scripts = new Map(typed.map((site) => [site, rewriter.scriptFor(site)]));
  const edits = results.flatMap(({ result }) => ('edits' in result ? result.edits : []));
  const changes = start.withEdits(uniqueBy(edits, (edit) => JSON.stringify(edit))).with(rewriter.scripts);
  const faultIn = rereader(searchIn(changes));
  const obstacles = results.flatMap(({ site, result }) => {
    if ('problem' in result) return obstacleFor(site, result.problem);
    const fault = site.readers.length > 0 && faultIn({ readers: site.readers, commands: result.commands });
    return fault ? obstacleFor(site, `afterwards ${fault}`) : [];
  });
  return {
    changes,
    created: [...rewriter.scripts.keys()],
    scripts,
    sites,
    leftAlone: sites.filter((site) => isEditorTask(site) && hasWork(site.work)),
    obstacles,
  };
}
