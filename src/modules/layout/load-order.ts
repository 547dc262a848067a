// The modules that list files in their old order. While one of them loads its files it counts as loaded, so a
// file can import a later file's value from it without starting that file early.
import { append, groupBy, memoize, sameItems } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { shown } from '../../paths';
import type { Analysis, Script } from '../analysis/model';
import { obstacle, type Unit } from '../unit';
import type { Export } from './exports';
import type { NewFiles } from './new-files';
import { numbered, prefixed } from './scope';
import { renaming, type Style } from './style';

export class OrderModule {
  private readonly passedOn = new Map<Export, string>();
  private readonly names = new Set<string>();

  constructor(
    readonly path: string,
    readonly files: ts.SourceFile[],
  ) {}

  /** Re-exports the value, and gives the name that it has here. */
  pass(value: Export): string {
    const known = this.passedOn.get(value);
    if (known) return known;
    const wish = this.names.has(value.name)
      ? prefixed(value.member.space.path.at(-1) ?? 'global', value.name)
      : value.name;
    const name = numbered(wish, (one) => this.names.has(one));
    this.names.add(name);
    this.passedOn.set(value, name);
    return name;
  }

  /** `all` are the group's ordered modules. One that lists a run of these files is imported in their place. */
  text(style: Style, all: OrderModule[], first: string[], isInternal: (value: Export) => boolean): string {
    const inner = groupBy(
      all.toSorted((a, b) => b.files.length - a.files.length),
      ({ files }) => files[0],
    );
    const paths = [...first];
    for (let at = 0; at < this.files.length;) {
      const run = inner
        .get(this.files[at])
        ?.find(
          ({ files }) =>
            files.length < this.files.length && sameItems(files, this.files.slice(at, at + files.length)),
        );
      paths.push(run?.path ?? this.files[at]?.fileName ?? '');
      at += run?.files.length ?? 1;
    }
    const byFile = groupBy(this.passedOn, ([{ file }]) => file);
    const places = new Map(this.files.map((file, place) => [file, place]));
    const exports = [...byFile]
      .sort(([a], [b]) => (places.get(a) ?? -1) - (places.get(b) ?? -1))
      .flatMap(([file, values]) =>
        [...groupBy(values, ([value]) => isInternal(value))].map(
          ([internal, some]) =>
            (internal ? '/** @internal */ ' : '') +
            style.list(
              'export',
              some.map(([value, name]) => renaming(value.name, name)).sort(),
              style.specifier(this.path, file.fileName),
            ),
        ),
      );
    return style.file(
      [
        '// The files run in this order.',
        ...paths.map((path) => `import ${style.specifier(this.path, path)}${style.semicolon}`),
      ],
      exports.length
        ? [
            '// A file imports from here what a later file defines. A direct import would run that file too early.',
            ...exports,
          ]
        : [],
    );
  }
}

export class LoadOrder {
  readonly modules: OrderModule[] = [];
  private readonly ofUnit = new Map<Unit, OrderModule>();
  private readonly ofScript = new Map<Script, OrderModule>();
  private readonly placesIn = memoize(
    (unit: Unit) => new Map(unit.scripts.map((file, place) => [file, place])),
  );

  /** `needs` gives the files whose values a script uses, each with a place where it does. */
  constructor(
    private readonly analysis: Analysis,
    private readonly newFiles: NewFiles,
    needs: (script: Script) => Map<ts.SourceFile, ts.Node>,
  ) {
    const { units, scripts } = analysis;
    for (const unit of units
      .filter((one) => one.scripts.length)
      .sort((a, b) => a.scripts.length - b.scripts.length)) {
      this.ofUnit.set(unit, this.moduleFor(unit.scripts, newFiles.folderOf(unit, units), 'load-order'));
    }
    const sharing = new Map<string, Script[]>();
    for (const script of scripts.values()) {
      append(sharing, script.units.map((unit) => units.indexOf(unit)).join(), script);
    }
    for (const some of sharing.values()) this.place(some, needs);
  }

  of(unit: Unit): OrderModule | undefined {
    return this.ofUnit.get(unit);
  }

  /** The module that is sure to be loading, in every project, when the script starts. */
  around(script: Script): OrderModule {
    const module = this.ofScript.get(script) ?? this.ofUnit.get(script.units[0]);
    if (!module) throw new Error(`${script.file.fileName} is in no ordered module`);
    return module;
  }

  isLater(file: ts.SourceFile, script: Script): boolean {
    return script.units.some(
      (unit) => (this.placesIn(unit).get(file) ?? -1) > (this.placesIn(unit).get(script.file) ?? 0),
    );
  }

  private moduleFor(files: ts.SourceFile[], folder: string, stem: string): OrderModule {
    const known = this.modules.find((one) => sameItems(one.files, files));
    if (known) return known;
    const module = new OrderModule(this.newFiles.claim(folder, [stem]), files);
    this.modules.push(module);
    return module;
  }

  private isRunOf(files: ts.SourceFile[], unit: Unit): boolean {
    const start = files[0] && this.placesIn(unit).get(files[0]);
    return start !== undefined && sameItems(files, unit.scripts.slice(start, start + files.length));
  }

  /** The scripts all belong to the same projects. Unless those share a whole list, they get one of their own. */
  private place(scripts: Script[], needs: (script: Script) => Map<ts.SourceFile, ts.Node>): void {
    const [{ units }] = scripts as [Script];
    const [smallest] = units;
    if (units.every((unit) => this.isRunOf(smallest.scripts, unit))) return;
    const forward = scripts.flatMap((script) =>
      [...needs(script)]
        .filter(([file]) => this.isLater(file, script))
        .map(([file, node]) => ({ script, file, node })),
    );
    if (!forward.length) return;
    const places = forward
      .flatMap(({ script, file }) => [script.file, file])
      .map((file) => this.placesIn(smallest).get(file) ?? 0)
      .sort((a, b) => a - b);
    const run = smallest.scripts.slice(places[0], (places.at(-1) ?? 0) + 1);
    const other = units.find((unit) => !this.isRunOf(run, unit));
    if (other) {
      const [one, two] = [smallest, other].map(({ project }) => shown(project.config.path));
      const [first, last] = [run[0], run.at(-1)].map((file) => shown(file?.fileName ?? ''));
      for (const { file, node } of forward) {
        this.analysis.obstacles.push(
          obstacle(
            node,
            `This needs ${shown(file.fileName)}, which loads later, and ${one} and ${two} differ in what they load from ${first} to ${last}. Have both load the same files there in the same order, or load that file first.`,
          ),
        );
      }
      return;
    }
    const folder = this.newFiles.folderFor(
      run.map(({ fileName }) => fileName),
      this.newFiles.folderOf(smallest, this.analysis.units),
    );
    const module = this.moduleFor(run, folder, 'shared-load-order');
    for (const script of scripts) this.ofScript.set(script, module);
  }
}
