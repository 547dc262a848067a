// Writes out the `types` list of each project that has none, and proves it against automatic inclusion.
import { Changes } from '../changes/changes';
import { ConfigEditor } from '../changes/config-editor';
import { type ConfigFile, configReader } from '../changes/config-file';
import { effectiveList, keysOf, ownList } from '../changes/config-lists';
import { basesFirst, extendsChain } from '../changes/config-options';
import { groupBy, reachable, unique } from '../collections';
import { isAtLeast } from '../compiler/compiler';
import { AutomaticTypes, type NamedTypes } from '../draft/types-list';
import { contains, realPath, shown } from '../paths';
import { guarded } from '../projects/guarded';
import type { Inventory } from '../projects/inventory';
import { type Project, type ProjectConfig, projectName, withFiles } from '../projects/project';
import type { Prover } from '../proof/prover';
import type { EditAnswer, EditRequest, FileProposal } from './transform';
import { automaticTypesNote, coveredReaders, provedProjects } from './wording';

interface Pin {
  /** As the project loads with automatic inclusion. */
  readings: Project[];
  /** The lists that are left to try, shortest first. */
  lists: NamedTypes[][];
}

const typesOf = (config: ConfigFile): string[] | undefined => effectiveList(config, 'types');

const hasLostThem = ({ compiler }: ProjectConfig): boolean => isAtLeast(compiler.version, 6);

/** From 6 on, a list that this very run has begun for a directive's sake lacks the automatic packages too. */
function unpinnedIn({ configs, changes, compilers }: Inventory): ProjectConfig[] {
  const readFromDisk = configReader(Changes.none(changes.workspace), compilers.baseOf);
  return configs.filter((project) => {
    const { config } = project;
    const mayBeBegun = hasLostThem(project) && !changes.isCreated(config.path);
    return (
      contains(changes.workspace.target, config.path) &&
      !typesOf(mayBeBegun ? readFromDisk(config.path) : config)
    );
  });
}

/** Adds the names to the lists of some configs. The others keep theirs, whatever they extend. */
function withTypes({ configs, changes }: Inventory, added: Map<ConfigFile, string[]>): ConfigEditor {
  const editor = new ConfigEditor(changes);
  for (const config of basesFirst(configs.filter(({ readOnly }) => !readOnly).map((one) => one.config))) {
    const names = added.get(config);
    // An empty list is worth writing only against an inherited one.
    const isNeeded = names?.length || (names && typesOf(editor.current(config)));
    editor.setLists(
      config,
      isNeeded ? { types: unique([...(typesOf(config) ?? []), ...(names ?? [])]) } : {},
    );
  }
  return editor;
}

/** The list by the rule, and then every package that has anything global, which holds their order too. */
function listsFor(readings: Project[], written: string[]): NamedTypes[][] {
  const project = readings[0] && withFiles(readings[0], readings);
  if (!project) return [[]];
  const { typesEntries, files } = project.program;
  const given = typesEntries.flatMap(({ name, file }) => (written.includes(name) && file) || []);
  const named = new AutomaticTypes(project, readings).toName(new Map(), given);
  const whole = typesEntries.flatMap((entry) => {
    const { isInert = true, references = [], imports = [] } = files.get(entry.file ?? '') ?? {};
    if (written.includes(entry.name) || (isInert && !references.length && !imports.length)) return [];
    return (
      named.find(({ name }) => name === entry.name) ?? { ...entry, why: 'a shorter list fails the proof' }
    );
  });
  return whole.length > named.length ? [named, whole] : [named];
}

class Pinning {
  readonly warnings: string[] = [];
  private readonly pins = new Map<ConfigFile, Pin>();

  /** `automatic` and its `prover` are for the same projects as `inventory`, each with automatic inclusion on. */
  constructor(
    private readonly inventory: Inventory,
    private readonly automatic: Inventory,
    private readonly prover: Prover,
  ) {}

  add({ config, readOnly }: ProjectConfig): void {
    const readings = this.readingsOf(config);
    const lists = listsFor(readings, typesOf(config) ?? []);
    const missing = readings[0]?.missingTypes[0];
    if (readOnly) {
      if (lists[0]?.length) this.warnings.push(`pin-types writes no list: ${readOnly.message}`);
    } else if (missing) {
      this.giveUp(config, `${missing} is not installed. Install the dependencies, then run again`);
    } else this.pins.set(config, { readings, lists });
  }

  async answer(): Promise<EditAnswer> {
    for (;;) {
      const names = [...this.pins].map(
        ([config, { lists }]) => [config, (lists[0] ?? []).map(({ name }) => name)] as const,
      );
      const editor = withTypes(this.inventory, new Map(names));
      const affected = this.inventory.configs.filter(
        ({ config }) => String(typesOf(editor.current(config))) !== String(typesOf(config)),
      );
      if (!(await this.holds(affected, editor.changes))) continue;
      const proved = affected.map(({ config }) => this.readingsOf(config));
      const endingAutomatic = affected.filter(
        (one) => !hasLostThem(one) && editor.edited.includes(one.config.path),
      );
      return {
        proposals: this.proposalsOf(editor),
        warnings: [...this.warnings, ...endingAutomatic.map(({ config }) => automaticTypesNote(config.path))],
        projects: provedProjects(proved, this.prover.depth),
        readers: coveredReaders({ ...this.automatic, uses: new Map() }, proved),
      };
    }
  }

  private readingsOf({ path }: ConfigFile): Project[] {
    const base = this.automatic.configs.find(({ config }) => config.path === path);
    return base ? this.automatic.readingsOf(base) : [];
  }

  /** Retreats by one step for each project that fails. */
  private async holds(affected: ProjectConfig[], edited: Changes): Promise<boolean> {
    let holds = true;
    for (const project of affected) {
      const cause = await this.faultIn(project, edited);
      if (!cause) continue;
      holds = false;
      const own = this.pins.get(project.config);
      own?.lists.shift();
      if (own?.lists.length) continue;
      // A config that may not be edited can only be spared the lists of its bases.
      const atFault = own
        ? [project.config]
        : extendsChain(project.config).filter((one) => this.pins.has(one));
      for (const config of atFault) this.giveUp(config, cause);
    }
    return holds;
  }

  private async faultIn(project: ProjectConfig, edited: Changes): Promise<string | undefined> {
    const fault = await this.prover.compare(this.readingsOf(project.config), edited);
    if (fault) return `with one, in ${projectName(fault.project)}, ${fault.difference.message}`;
    if (!hasLostThem(project)) return undefined;
    // A project that began on 6 never had those packages, and may not bear them.
    const errorsWith = ({ overlay }: Changes): number =>
      guarded(project, () => project.compiler.check(project.config.path, overlay())).length;
    const errors = errorsWith(edited);
    return errors && errors > errorsWith(this.inventory.changes)
      ? `${shown(project.config.path)} has fewer errors without the @types packages than with them`
      : undefined;
  }

  private giveUp(config: ConfigFile, cause: string): void {
    this.pins.delete(config);
    this.warnings.push(`pin-types writes no list in ${shown(config.path)}: ${cause}.`);
  }

  /** One for each family of configs that extend one another. */
  private proposalsOf(editor: ConfigEditor): FileProposal[] {
    const edited = this.inventory.configs
      .map(({ config }) => config)
      .filter(({ path }) => editor.edited.includes(path));
    const kinOf = (config: ConfigFile): ConfigFile[] =>
      edited.filter((other) => extendsChain(config).includes(other) || extendsChain(other).includes(config));
    const eldestOf = (config: ConfigFile): ConfigFile | undefined => {
      const family = reachable([config], kinOf);
      return edited.find((one) => family.has(one));
    };
    return [...groupBy(edited, eldestOf).values()].map((family) => ({
      explanations: Object.fromEntries(family.map((config) => [realPath(config.path), this.explain(config)])),
      configure(final) {
        for (const config of family) {
          final.set(config.path, keysOf('types'), ownList(editor.current(config), 'types'));
        }
      },
      directives: [],
    }));
  }

  private explain(config: ConfigFile): string[] {
    const [named = []] = this.pins.get(config)?.lists ?? [];
    return named.length
      ? named.map(
          ({ name, why }) =>
            `"types" gains "${name}", since ${why}. TypeScript 6 no longer loads it by itself.`,
        )
      : ['"types" keeps out the new entries of its base.'];
  }
}

export async function proposeTypesLists({ load, loadWith }: EditRequest): Promise<EditAnswer> {
  const { inventory } = await load();
  const unpinned = unpinnedIn(inventory);
  // From 6 on, "*" asks for what used to load by itself.
  const starred = withTypes(
    inventory,
    new Map(unpinned.filter(hasLostThem).map(({ config }) => [config, ['*']])),
  );
  const automatic = await loadWith(starred.changes);
  const pinning = new Pinning(inventory, automatic.inventory, automatic.prover);
  pinning.warnings.push(...inventory.warnings);
  for (const project of unpinned) pinning.add(project);
  const answer = await pinning.answer();
  const isSilent = !answer.proposals.length && !answer.warnings?.length;
  return isSilent
    ? { ...answer, warnings: ['pin-types has nothing to do: no config needs a new "types" list.'] }
    : answer;
}
