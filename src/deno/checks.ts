// The type checks that Deno may run, each with the files that it comes to and the place for their entries.
import type { Changes } from '../changes/changes';
import { groupBy, memoize, reachable, unique } from '../collections';
import { isConfigName, isSourceFile } from '../file-kinds';
import { basename, contains, dirname, resolveWritten, shown } from '../paths';
import type { Inventory } from '../projects/inventory';
import { chosenBy } from '../readers/config-roots';
import { covers, findJsrConsumer } from '../readers/jsr';
import type { Reader } from '../readers/reader';
import { Repository } from '../readers/repository';
import { valuesOf } from '../readers/tool';
import { importsByDeno, signOfDeno } from '../readers/tools/deno-files';
import {
  guardsOfTsconfig,
  readsTsconfig,
  tsconfigOfDeno,
  withTsconfig,
} from '../readers/tools/deno-tsconfig';
import { isKnown, listOf } from '../syntax/values';
import { follower } from '../workspace/follow';
import { type DenoConfig, DenoConfigs } from './configs';

export interface Check {
  reached: Set<string>;
  /** Set where Deno takes its options from a config of its own. */
  config?: DenoConfig;
  /** Set where it takes them from a tsconfig, for which the planner and the proof are. */
  readers?: Reader[];
  /** Why no entry can serve it, in whole sentences. */
  obstacle?: string;
}

const DENO_CONFIG = /\/deno\.jsonc?$/;

/** The others of Deno's only guard a tsconfig. */
export const startsDeno = ({ tool, entries }: Reader): boolean => /^deno\b/.test(tool) && entries.length > 0;

export class Checks {
  readonly all: Check[] = [];
  readonly configs: DenoConfigs;
  /** Gives the files that Deno imports from a file. */
  readonly importsOf = (file: string): string[] =>
    this.importsUnder(this.configs.nearest(dirname(file)))(file);
  private readonly changes: Changes;
  private readonly repository: Repository;
  private readonly follow: (file: string) => string[];
  /** For each file that a config checks as its own, the root of that workspace. */
  private readonly checkedIn = new Map<string, DenoConfig>();
  private readonly importsUnder = memoize((config: DenoConfig | undefined) => {
    const root = config?.root ?? config;
    const members = this.found.filter((one) => (one.root ?? one) === root).map(({ path }) => path);
    return importsByDeno(config && root ? unique([config.path, root.path]) : [], this.changes, members);
  });
  private readonly found: DenoConfig[];

  constructor(private readonly inventory: Inventory) {
    const changes = (this.changes = inventory.changes);
    const configs = inventory.configs.map(({ config }) => config);
    const readConfig: Repository['readConfig'] = (path) => configs.find((one) => one.path === path);
    this.repository = new Repository({ changes, configs, readConfig }, true);
    this.follow = follower(changes);
    this.configs = new DenoConfigs(changes);
    const paths = changes.files().filter((file) => DENO_CONFIG.test(file));
    this.found = unique(paths.flatMap((path) => this.configs.nearest(dirname(path)) ?? []));

    const sources = groupBy(changes.files().filter(isSourceFile), (file) =>
      this.configs.nearest(dirname(file)),
    );
    for (const config of this.found) this.addOwn(config, sources.get(config) ?? []);
    for (const manifest of this.repository.named(/\/jsr\.jsonc?$/)) this.addPublishing(manifest);
    const readers = inventory.readers.filter(startsDeno);
    for (const reader of readers) if (reader.tool !== 'deno') this.addCommand(reader);
    for (const reader of readers) {
      if (reader.tool === 'deno' && isSourceFile(reader.file)) this.addStrays(reader);
    }
  }

  reachedFrom(starts: string[], config?: DenoConfig): Set<string> {
    const imports = this.importsUnder(config);
    return reachable(starts, (file) => [...imports(file), ...this.importsOf(file), ...this.follow(file)]);
  }

  /** A project with a tsconfig of its own further down is Deno's only where it shows that, or is imported. */
  private addOwn(config: DenoConfig, below: string[]): void {
    const root = config.root ?? config;
    const isExcluded = (file: string): boolean =>
      [config, root].some(({ json, folder }) => {
        const excluded = listOf(json.exclude).filter(isKnown);
        const last = excluded.findLast((one) => covers(one.replace(/^!/, ''), folder, file));
        return last?.startsWith('!') === false;
      });
    const isOfOtherProject = (file: string): boolean =>
      !contains(dirname(this.inventory.inProjects.get(file) ?? config.path), config.folder) &&
      !signOfDeno(this.changes.textOf(file));
    const exported = findJsrConsumer(config.path, this.changes)?.reads ?? new Set();
    const own = below.filter((file) => exported.has(file) || !(isExcluded(file) || isOfOtherProject(file)));
    for (const file of own) this.checkedIn.set(file, root);
    this.add(config, own, exported.size > 0);
  }

  /** `deno publish` takes a jsr.json for its config, unless a deno.json stands beside it. */
  private addPublishing(manifest: string): void {
    const reads = findJsrConsumer(manifest, this.changes)?.reads;
    if (!reads || this.configs.nearest(dirname(manifest))?.folder === dirname(manifest)) return;
    this.add(this.configs.at(manifest), [...reads], true);
  }

  /** Whoever publishes on JSR has a Deno that is new enough to read a tsconfig. */
  private add(config: DenoConfig, starts: string[], publishes = false): void {
    const { repository } = this;
    const others = new Set(starts);
    for (const [tsconfig, files] of groupBy(starts, (file) => this.configs.tsconfigFor(file, config))) {
      const held = tsconfig ? chosenBy(tsconfig, files, repository) : [];
      if (!tsconfig || !held.length) continue;
      for (const file of held) others.delete(file);
      const reached = this.reachedFrom(held, config);
      const entries = unique([...held, ...[...reached].flatMap(this.importsOf)]);
      const start = { tool: 'deno', file: config.path, line: 1, folder: config.folder, entries };
      const reader =
        (publishes || readsTsconfig(config.folder, repository)) &&
        withTsconfig(start, held, tsconfig, repository);
      this.all.push(
        reader
          ? { reached, readers: [reader, ...guardsOfTsconfig(start, tsconfig, repository)] }
          : { reached, obstacle: eitherConfig(tsconfig, config) },
      );
    }
    if (others.size) {
      this.all.push({
        reached: this.reachedFrom([...others], config),
        config,
        obstacle: this.whyOptionsHarm(config),
      });
    }
  }

  private whyOptionsHarm(config: DenoConfig): string | undefined {
    const governed = this.repository.filesIn(config.folder).filter(isSourceFile);
    const byTsconfig = groupBy(governed, (file) => {
      const nearest = this.configs.nearest(dirname(file));
      return this.configs.tsconfigFor(file, nearest?.root === config ? nearest : config);
    });
    const [inForce] = [...byTsconfig].flatMap(([tsconfig, files]) =>
      tsconfig && chosenBy(tsconfig, files, this.repository).length ? tsconfig : [],
    );
    return inForce && eitherConfig(inForce, config);
  }

  /** Deno looks for its config from where it runs, and only `run` from the file that it is given. */
  private addCommand(reader: Reader): void {
    const { folder, tool, command, file, line } = reader;
    const entries = reader.entries === 'any' ? [] : reader.entries;
    const args = command?.args ?? [];
    const unserved = (cause: string): void => {
      const obstacle = `${shown(file)}:${line} has ${tool} compile the file, and ${cause}`;
      this.all.push({ reached: this.reachedFrom(entries), obstacle });
    };
    if (args.includes('--no-config')) return unserved('--no-config hides every entry from it.');
    const [named] = valuesOf(args, /^(-c|--config)$/).map((path) => resolveWritten(folder, path));
    if (named !== undefined && !this.changes.exists(named)) return unserved('its config was not found.');
    const from = tool === 'deno run' ? dirname(entries[0] ?? file) : folder;
    const config =
      named === undefined
        ? (this.configs.nearest(from) ?? this.configs.nearest(folder))
        : this.configs.at(named);
    if (config) {
      const root = config.root ?? config;
      return this.add(
        config,
        entries.filter((entry) => this.checkedIn.get(entry) !== root),
      );
    }
    if (tsconfigOfDeno(folder, this.repository)) {
      this.all.push({ reached: this.reachedFrom(entries), readers: [reader] });
    } else if (this.repository.filesIn(folder).some(claimsFiles)) {
      unserved(
        `a new deno.json in ${shown(folder)} would take in other projects too. Run Deno from the folder of its own config.`,
      );
    } else this.add(this.configs.at(`${folder}/deno.json`), entries);
  }

  /** Files that are written for Deno, and that no known command or config leads to. */
  private addStrays({ entries }: Reader): void {
    const strays = (entries === 'any' ? [] : entries).filter(
      (file) => !this.all.some(({ reached }) => reached.has(file)),
    );
    this.all.push({ reached: this.reachedFrom(strays), obstacle: NO_CONFIG });
  }
}

export const NO_CONFIG =
  'Deno may be given the file from anywhere, and no deno.json or command shows which config it would read. Add a deno.json, then run again.';

const claimsFiles = (file: string): boolean =>
  isConfigName(basename(file)) || /\/(deno|jsr)\.jsonc?$/.test(file);

const eitherConfig = (tsconfig: string, { path }: DenoConfig): string =>
  `Deno may take options from ${shown(tsconfig)}, and would ignore them once ${shown(path)} has "compilerOptions". Write those that Deno needs there, then run again.`;
