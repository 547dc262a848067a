// Loads the readers of a config, or one that has none, as projects.
import type { Changes } from '../changes/changes';
import type { ConfigFile } from '../changes/config-file';
import { once } from '../collections';
import type { LoadedFile, Program, Reference } from '../compiler/compiler';
import type { CompilerChoice } from '../compiler/select';
import type { Directive } from '../directives/parse';
import type { Reader } from '../readers/reader';
import type { Source } from '../workspace/scan';
import { declaredAnywhere } from '../workspace/workspace';
import { describeProject, describeSharing, type Surroundings } from './describe';
import { guarded } from './guarded';
import type { Keep } from './keep';
import { type Project, type ProjectConfig, type DirectiveSite, readsAsText, unseenBy } from './project';
import {
  joinsOutput,
  loadsAsConfig,
  onePerProgram,
  standInFor,
  standInPath,
  withComponentPaths,
} from './stand-in';
import { referencesFor } from './uses';

export class Readings {
  private readonly declaredPackages = once(() => declaredAnywhere(this.changes.workspace));
  private readonly sources: Map<string, Source>;
  private readonly open: Set<Directive>;

  /** `sites` are the directives that may go, and `readers` those of the whole repository. */
  constructor(
    private readonly changes: Changes,
    sites: DirectiveSite[],
    private readonly readers: Reader[],
  ) {
    this.sources = new Map(sites.map(({ source }) => [source.path, source]));
    this.open = new Set(sites.map(({ directive }) => directive));
  }

  /** `tsc -p`, which loads `program`, and then each reader that sees the config differently. */
  of(base: ProjectConfig, program: Program, readers: Reader[], holdsOrder: boolean): Project[] {
    const around = this.around(base);
    const isOrdered =
      holdsOrder || readers.some((reader) => reader.rootsFromConfig === 'all' && joinsOutput(reader));
    const plain = { ...base, reader: undefined, owner: undefined, neededFiles: undefined };
    const owner = describeProject({ ...plain, isOrdered }, program, around);
    const others = onePerProgram(readers).flatMap((reader) => {
      if (loadsAsConfig(reader, owner)) {
        return reader.isEachAlone ? describeSharing(owner, reader, around) : [];
      }
      const subject = { ...plain, reader, owner, isOrdered: joinsOutput(reader) };
      return describeProject(subject, this.load(subject, owner), around);
    });
    return [owner, ...others];
  }

  /** `needed` is for a reader to which only some files' directives matter. */
  bare(reader: Reader, choice: CompilerChoice, needed?: (program: Program) => Map<string, Keep>): Project {
    const config: ConfigFile = {
      path: standInPath(reader),
      json: {},
      bases: [],
      text: '{}',
      encoding: 'utf8',
    };
    const base = { ...choice, config, readOnly: unseenBy(reader), reader };
    const program = this.load(base, undefined);
    const subject = {
      ...base,
      owner: undefined,
      isOrdered: joinsOutput(reader),
      neededFiles: needed?.(program),
    };
    return describeProject(subject, program, this.around(base));
  }

  private load(base: ProjectConfig & { reader: Reader }, owner: Project | undefined): Program {
    const { config, overlay } = standInFor(base.reader, owner, this.changes);
    return withComponentPaths(
      guarded(base, () => base.compiler.load(config, overlay)),
      base.reader,
    );
  }

  private around({ compiler }: ProjectConfig): Surroundings {
    const openReferences = (file: LoadedFile): Reference[] => {
      const source = this.sources.get(file.realPath);
      if (!source || this.readers.some((reader) => readsAsText(reader, file))) return [];
      const references = referencesFor(source, file, compiler.version);
      return source.directives.flatMap((one, at) => (this.open.has(one) && references[at]) || []);
    };
    return {
      workspace: this.changes.workspace,
      isDeclared: (name) => this.declaredPackages().has(name),
      openReferences,
    };
  }
}
