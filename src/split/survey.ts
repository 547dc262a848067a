// One state of the files, as its configs, its commands and the editor see it. Nothing is loaded before it is asked for.
import type { Changes } from '../changes/changes';
import type { ConfigFile } from '../changes/config-file';
import { memoize, once, reachable } from '../collections';
import type { Compiler, Problem, Program } from '../compiler/compiler';
import { EDITOR_CONFIG_NAMES } from '../file-kinds';
import { ancestors, dirname } from '../paths';
import { findConfigs, referencedConfigs } from '../projects/configs';
import { guarded } from '../projects/guarded';
import type { Inventory } from '../projects/inventory';
import { isOwn } from '../projects/project';
import { type Loadable, loadsAsConfig, standInFor } from '../projects/stand-in';
import type { Reader } from '../readers/reader';

export const ownFilesOf = ({ files }: Program): string[] =>
  [...files.values()].filter(isOwn).map(({ path }) => path);

/** The starts, and what they import or refer to. */
export const reachIn = (
  { files }: Program,
  starts: string[],
  enters?: (file: string) => boolean,
): Set<string> =>
  reachable(starts, (path) => {
    const { imports = [], references = [] } = files.get(path) ?? {};
    const next = [...imports, ...references.flatMap(({ target }) => target ?? [])];
    return enters ? next.filter(enters) : next;
  });

type Found = { configs: ConfigFile[]; readers: Reader[] };

export class Survey {
  readonly programOf = memoize((path: string): Program => {
    const config = this.configAt(path);
    return config
      ? this.inventory.programs.load({ config, compiler: this.compilerOf(path) }, this.changes)
      : this.run({ config: path, overlay: this.changes.overlay() }, 'load');
  });

  readonly problemsOf = memoize((config: string): Problem[] =>
    this.run({ config, overlay: this.changes.overlay() }, 'check'),
  );

  /** The files whose errors a reader reports, or that it compiles. */
  readonly filesOf = memoize((reader: Reader): Set<string> => {
    const config = this.configAt(reader.config);
    const own = config && { config, program: this.programOf(config.path) };
    const program =
      own && loadsAsConfig(reader, own)
        ? own.program
        : this.run(standInFor(reader, own, this.changes), 'load');
    const { entries, isEachAlone } = reader;
    const reached = isEachAlone && entries !== 'any' ? reachIn(program, entries) : program.files;
    const isOwnBuild = (file: string): boolean => !program.files.get(file)?.isFromReference;
    return new Set(ownFilesOf(program).filter((file) => reached.has(file) && isOwnBuild(file)));
  });

  readonly nearestConfig = memoize((folder: string): string | undefined =>
    ancestors(folder, this.changes.workspace.root)
      .flatMap((at) => EDITOR_CONFIG_NAMES.map((name) => `${at}/${name}`))
      .find(this.changes.exists),
  );

  private readonly found = once((): Found => {
    const { inventory, changes } = this;
    const { configs, readers } =
      changes === inventory.changes ? inventory : findConfigs(changes, [], inventory.compilers.baseOf);
    return {
      configs: configs.map(({ config }) => config),
      readers: readers.flatMap((reader) => [reader, ...(reader.repeats ?? [])]),
    };
  });

  /** `fallback` is the compiler for a config that the inventory does not know. */
  constructor(
    private readonly inventory: Inventory,
    private readonly fallback: Compiler,
    readonly changes: Changes = inventory.changes,
  ) {}

  get configs(): ConfigFile[] {
    return this.found().configs;
  }

  get readers(): Reader[] {
    return this.found().readers;
  }

  on(changes: Changes): Survey {
    return new Survey(this.inventory, this.fallback, changes);
  }

  configAt(path: string | undefined): ConfigFile | undefined {
    return this.configs.find((config) => config.path === path);
  }

  compilerOf(config: string): Compiler {
    const known = this.inventory.configs.find((one) => dirname(one.config.path) === dirname(config));
    return known?.compiler ?? this.fallback;
  }

  /** The config and all that it references, directly or not. */
  withReferences(config: string): string[] {
    const next = (path: string): string[] => {
      const found = this.configAt(path);
      return found ? referencedConfigs(found, this.changes) : [];
    };
    return [...reachable([config], next)];
  }

  /** Only the nearest config counts: editors before TypeScript 5.7 look no further up. */
  editorConfigOf(file: string): string | undefined {
    const nearest = this.nearestConfig(dirname(file));
    const searched = nearest && this.configAt(nearest) ? this.withReferences(nearest) : [];
    return searched.find((config) => this.holds(config, file));
  }

  /** Without `files`, all problems of the config. */
  problemsIn(config: string, files: string[] | undefined): Problem[] {
    if (!files) return this.problemsOf(config);
    return files.length ? this.run({ config, overlay: this.changes.overlay() }, 'check', files) : [];
  }

  holds(config: string, file: string): boolean {
    return this.programOf(config).files.get(file)?.isFromReference === false;
  }

  run<Step extends 'load' | 'check' | 'emit'>(
    { config, overlay }: Loadable,
    step: Step,
    only?: string[],
  ): ReturnType<Compiler[Step]> {
    const compiler = this.compilerOf(config);
    const result = guarded({ config: { path: config }, compiler }, () =>
      compiler[step](config, overlay, only),
    );
    return result as ReturnType<Compiler[Step]>;
  }
}
