// Rewrites the builds of converted projects, so that each command makes the files that it made before.
import { isDeepStrictEqual } from 'node:util';
import type { Changes } from '../../changes/changes';
import { whyReadOnly } from '../../changes/read-only';
import { uniqueBy } from '../../collections';
import type { FileEdit } from '../../edits/text-edits';
import { withoutExtension } from '../../file-kinds';
import { basename, relative } from '../../paths';
import type { Reader, Search } from '../../readers/reader';
import type { ModulesObstacle } from '../outcome';
import type { Unit } from '../unit';
import type { Converted } from './job';
import { bundlerCommands, comesFromScript, handedTo, inlineEdits, lineOf, withoutOldFlags } from './lines';
import { type Expected, rereader } from './reread';
import { scriptText, type ScriptUse, type Work } from './script';
import { obstacleFor, type Site, sitesOf } from './sites';

export interface RewrittenBuilds {
  changes: Changes;
  /** The scripts for the sites that no build file holds. */
  scripts: Map<Site, string>;
  sites: Site[];
  /** The tasks of an editor. */
  leftAlone: Site[];
  obstacles: ModulesObstacle[];
}

type SiteEdit = ({ edits: FileEdit[] } & Pick<Expected, 'commands'>) | { problem: string };

const hasWork = ({ jobs, pointers }: Work): boolean => jobs.length + pointers.length > 0;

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
  private readonly scriptPaths = new Map<string, string>();

  constructor(
    private readonly sites: Site[],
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
    const result = bundling ?? this.throughScript(site, reader);
    return 'problem' in result ? result : { ...result, edits: [...flags.edits, ...result.edits] };
  }

  scriptFor(site: Site, replacesCompiler = false): string {
    const use: ScriptUse = { watches: this.alike(site).some(({ watches }) => watches), replacesCompiler };
    return this.created(site, 'bundle', '.mjs', (path) =>
      scriptText(path, site.work, use, this.converted.layout.style),
    );
  }

  private created(site: Site, name: string, extension: string, textAt: (path: string) => string): string {
    const key = textAt(`${site.home}/${name}${extension}`);
    const stem = basename(
      withoutExtension(site.work.jobs[0]?.job.output ?? site.work.pointers[0]?.path ?? ''),
    );
    const path =
      this.scriptPaths.get(site.home + key) ??
      this.converted.layout.newFiles.claim(
        site.home,
        [name, `${name}-${stem.replace(/\W+/g, '-')}`],
        extension,
      );
    this.scriptPaths.set(site.home + key, path);
    this.scripts.set(path, textAt(path));
    return path;
  }

  private alike({ work }: Site): Site[] {
    return this.sites.filter(
      (one) => one.readers[0]?.command && !isEditorTask(one) && isDeepStrictEqual(one.work, work),
    );
  }

  private inline(site: Site): SiteEdit | undefined {
    const { readers, work, watches, readsSources } = site;
    const isIndependent = readsSources && !work.stopsOnError;
    // Added arguments reach the compiler only if it comes last, and a bundler before it would not watch.
    if (calleeOf(site, this.sites))
      return isIndependent && !watches ? { edits: [], commands: [] } : undefined;
    const line = readers[0] && lineOf(readers[0], this.changes);
    if (!line || 'problem' in line) return line;
    const commands = bundlerCommands(line, work, watches, this.changes);
    const texts = commands?.map(({ text }) => text);
    const edits =
      texts && inlineEdits(line, { texts, isIndependent, stopsOnError: work.stopsOnError, watches });
    return edits && { edits, commands: commands?.map(({ words }) => words) ?? [] };
  }

  private throughScript(site: Site, reader: Reader): SiteEdit {
    const line = lineOf(reader, this.changes);
    if ('problem' in line) return line;
    if (site.hasComputedOutput) return { problem: 'only running the build would tell where its output goes' };
    const script = this.scriptFor(site);
    const result = handedTo(script, line);
    return 'problem' in result
      ? result
      : { ...result, commands: [['node', relative(reader.folder, script)]] };
  }

  private editOfTask(site: Site, { tool }: Reader): SiteEdit {
    return hasWork(site.work)
      ? { problem: `${tool} cannot be given a bundler` }
      : { edits: [], commands: [] };
  }
}

export function rewriteBuilds(
  units: Unit[],
  converted: Converted,
  start: Changes,
  searchIn: (changes: Changes) => Search,
): RewrittenBuilds {
  const sites = sitesOf(units, converted);
  const rewriter = new BuildRewriter(sites, converted, start);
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
    scripts,
    sites,
    leftAlone: sites.filter((site) => isEditorTask(site) && hasWork(site.work)),
    obstacles,
  };
}
