// The modules that list files in their old order. While one of them loads its files it counts as loaded, so a
// file can import a later file's value from it without starting that file early.
import { append, groupBy, memoize, sameItems } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { basename, shown } from '../../paths';
import type { Analysis, GlobalScript } from '../analysis/model';
import type { Unit } from '../unit';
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
    const exported = [...byFile]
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
      exported.length
        ? [
            '// A file imports from here what a later file defines. A direct import would run that file too early.',
            ...exported,
          ]
        : [],
    );
  }
}

export class LoadOrder {
  readonly modules: OrderModule[] = [];
  private readonly ofUnit = new Map<Unit, OrderModule>();
  private readonly ofScript = new Map<GlobalScript, OrderModule>();
  private readonly placesIn = memoize(
    (unit: Unit) => new Map(unit.scripts.map((file, place) => [file, place])),
  );

  /** `needs` gives the files whose values a script uses. */
  constructor(
    private readonly analysis: Analysis,
    private readonly newFiles: NewFiles,
    needs: (script: GlobalScript) => Set<ts.SourceFile>,
  ) {
    const { units, scripts } = analysis;
    for (const unit of units
      .filter((one) => one.scripts.length)
      .sort((a, b) => a.scripts.length - b.scripts.length)) {
      this.ofUnit.set(unit, this.moduleFor(unit.scripts, newFiles.folderOf(unit, units), 'load-order'));
    }
    const sharing = new Map<string, GlobalScript[]>();
    for (const script of scripts.values()) {
      append(sharing, script.units.map((unit) => units.indexOf(unit)).join(), script);
    }
    for (const some of sharing.values()) this.place(some, needs);
  }

  of(unit: Unit): OrderModule | undefined {
    return this.ofUnit.get(unit);
  }

  /** The module that is sure to be loading, in every project, when the script starts. */
  around(script: GlobalScript): OrderModule {
    const module = this.ofScript.get(script) ?? this.ofUnit.get(script.units[0]);
    if (!module) throw new Error(`${script.file.fileName} is in no ordered module`);
    return module;
  }

  isLater(file: ts.SourceFile, script: GlobalScript): boolean {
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

  /** The scripts all belong to the same projects. Unless those share a whole list, they get lists of their own. */
  private place(scripts: GlobalScript[], needs: (script: GlobalScript) => Set<ts.SourceFile>): void {
    const [{ units }] = scripts as [GlobalScript];
    const [smallest] = units;
    if (units.every((unit) => this.isRunOf(smallest.scripts, unit))) return;
    const placeOf = (file: ts.SourceFile): number => this.placesIn(smallest).get(file) ?? 0;
    const spans = scripts.flatMap((script) => {
      const places = [script.file, ...[...needs(script)].filter((file) => this.isLater(file, script))].map(
        placeOf,
      );
      places.sort((a, b) => a - b);
      return places.length > 1 ? { first: places[0] ?? 0, last: places.at(-1) ?? 0, scripts: [script] } : [];
    });
    const runs: typeof spans = [];
    for (const span of spans.sort((a, b) => a.first - b.first)) {
      const run = runs.at(-1);
      if (!run || span.first > run.last) runs.push(span);
      else {
        runs[runs.length - 1] = {
          ...run,
          last: Math.max(run.last, span.last),
          scripts: [...run.scripts, ...span.scripts],
        };
      }
    }
    for (const run of runs) {
      const files = smallest.scripts.slice(run.first, run.last + 1);
      for (const unit of units.filter((one) => !this.isRunOf(files, one))) this.report(files, smallest, unit);
      const folder = this.newFiles.folderFor(
        files.map(({ fileName }) => fileName),
        this.newFiles.folderOf(smallest, this.analysis.units),
      );
      const module = this.moduleFor(files, folder, 'shared-load-order');
      for (const script of run.scripts) this.ofScript.set(script, module);
    }
  }

  /** Points at the first file that the project does not load where the other one does. */
  private report(files: ts.SourceFile[], model: Unit, unit: Unit): void {
    const start = (files[0] && this.placesIn(unit).get(files[0])) ?? 0;
    const at = files.findIndex((file, offset) => unit.scripts[start + offset] !== file);
    const [previous, file] = [files[at - 1], files[at]].map((one) => shown(one?.fileName ?? ''));
    const { path, text } = unit.project.config;
    const line = text.slice(0, Math.max(0, text.indexOf(`${basename(file ?? '')}"`))).split('\n').length;
    const message = `This project shares files with ${shown(model.project.config.path)} that use later ones, so both must load those in one order. Load ${file} directly after ${previous}, as that one does.`;
    this.analysis.obstacles.push({ path, line, message });
  }
}
