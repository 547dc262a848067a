// Plans the edits that make builds read a config, or see more of the one that they have.
import { isDeepStrictEqual } from 'node:util';
import type { ConfigEditor } from '../changes/config-editor';
import { append, groupBy, unique, uniqueBy } from '../collections';
import type { FileEdit } from '../edits/text-edits';
import { isInNodeModules, resolveWritten, shown } from '../paths';
import type { Inventory } from '../projects/inventory';
import { joinedFileOf } from '../readers/options';
import type { Reader } from '../readers/reader';
import { type BuildEdit, COMPUTED, type WantedConfig } from '../readers/remedy';
import { withRepeats } from './blocking';
import { type ChosenConfig, newConfig, reusableConfig, type SharedBuild } from './config-for-build';
import { placesFor } from './placement';
import { faultInRewritten, loadReader, type Rewritten } from './reread';

/** Builds that change together. */
export interface BuildRewrite {
  readers: Reader[];
  /** The config that they come to read. */
  config?: string;
  explanations: Record<string, string[]>;
  edits: FileEdit[];
  configure: (editor: ConfigEditor) => void;
  /** Is handed the projects of the edited files. */
  faultIn: (after: Inventory) => string | undefined;
}

const leftAlone = ({ file, line }: Reader, problem: string): string =>
  `${shown(file)}:${line} is left alone, since ${problem}.`;

async function sharedBuilds(readers: Reader[], inventory: Inventory): Promise<SharedBuild[]> {
  const wanting = readers.flatMap((reader) =>
    reader.remedy?.wants ? { reader, wants: reader.remedy.wants } : [],
  );
  const keyOf = ({ reader, wants }: { reader: Reader; wants: WantedConfig }): string =>
    JSON.stringify([
      wants.roots.map((root) => resolveWritten(reader.folder, root)),
      Object.entries(wants.options).sort(),
      reader.config,
    ]);
  const builds: SharedBuild[] = [];
  for (const same of groupBy(wanting, keyOf).values()) {
    const leader = same.find(({ reader }) => joinedFileOf(reader.options)) ?? same[0];
    if (!leader) continue;
    const { reader: first, wants } = leader;
    const choice = await inventory.compilerIn(first.folder);
    const agree = same.every((one) => isDeepStrictEqual(one.wants.output, wants.output));
    builds.push({
      ...choice,
      builtWith: choice.builtWith ?? wants.ownCompiler,
      readers: same.map(({ reader }) => reader),
      first,
      wants: { ...wants, output: agree ? wants.output : undefined },
      loaded: loadReader(first, choice.compiler, inventory),
    });
  }
  return builds;
}

/** The package script that starts the reader, where that says more than the first of many files. */
function scriptNameOf({ file, line, entries }: Reader, { changes }: Inventory): string | undefined {
  if (!file.endsWith('/package.json') || entries.length < 2) return undefined;
  return /^\s*"([^"]+)"\s*:\s*"/.exec(changes.textOf(file).split('\n')[line - 1] ?? '')?.[1];
}

function configsFor(
  builds: SharedBuild[],
  inventory: Inventory,
): Map<SharedBuild, ChosenConfig | { problem: string }> {
  const reused = builds.flatMap((build) => {
    const config = reusableConfig(build, inventory);
    return config ? [[build, config] as const] : [];
  });
  const homeless = builds
    .filter((build) => !reused.some(([one]) => one === build))
    .map((build) => {
      const { first, loaded } = build;
      const files = [...loaded.program.files.values()].flatMap(({ realPath, isLib }) =>
        isLib || isInNodeModules(realPath) ? [] : realPath,
      );
      const { outfile, out, outdir } = loaded.options;
      return {
        build,
        folder: first.folder,
        base: first.config,
        files,
        namesake: outfile ?? out ?? outdir ?? scriptNameOf(first, inventory) ?? first.entries[0],
      };
    });
  const created = [...placesFor(homeless, inventory)].map(
    ([{ build }, place]) => [build, newConfig(build, place, inventory)] as const,
  );
  return new Map([...reused, ...created]);
}

/** One option may serve several readers, such as a command and its settings file, whether they block or not. */
function sharedOptions(
  targets: Map<Reader, string[]>,
  { readers, changes }: Inventory,
): Map<Reader, BuildEdit>[] {
  const tools = new Set([...targets.keys()].map(({ tool }) => tool));
  const edits = withRepeats(readers).flatMap((reader) => {
    const { remedy, tool, file, line } = reader;
    if (!remedy || remedy.wants || !tools.has(tool)) return [];
    const needed = [...targets].flatMap(([one, files]) =>
      one.file === file && one.line === line ? files : [],
    );
    return [[reader, remedy.edit(unique(needed), changes)] as const];
  });
  return [...groupBy(edits, ([, edit]) => JSON.stringify(edit)).values()]
    .flatMap((same) => (same.some(([, edit]) => 'problem' in edit) ? same.map((one) => [one]) : [same]))
    .filter((same) => same.some(([reader]) => targets.has(reader)))
    .map((same) => new Map(same));
}

const collide = (one: BuildRewrite, other: BuildRewrite): boolean =>
  one.edits.some((a) =>
    other.edits.some(
      (b) => a.file === b.file && (a.start === b.start || (a.start < b.end && b.start < a.end)),
    ),
  );

/** `targets` gives for each reader the files that it must come to see. */
export async function rewriteBuilds(
  targets: Map<Reader, string[]>,
  inventory: Inventory,
): Promise<{ rewrites: BuildRewrite[]; warnings: string[] }> {
  const { changes } = inventory;
  const rewrites: BuildRewrite[] = [];
  const warnings: string[] = [];
  const meant = new Set<Reader>();
  const add = (
    { readers, compiler }: Pick<Rewritten, 'readers' | 'compiler'>,
    editOf: (reader: Reader) => BuildEdit,
    config?: ChosenConfig,
  ): void => {
    const made = [];
    const explanations = new Map(Object.entries(config?.explanations ?? {}));
    for (const reader of readers) {
      const edit = editOf(reader);
      if ('problem' in edit) return void warnings.push(leftAlone(reader, edit.problem));
      made.push(edit);
      for (const { file } of [...edit.edits, ...(edit.settings ?? [])]) {
        append(explanations, file, `${reader.tool} ${edit.effect}.`);
      }
    }
    const settings = made.flatMap((one) => one.settings ?? []);
    const rewritten = { readers, compiler, config: config?.path, files: [...explanations.keys()] };
    for (const reader of readers) meant.add(reader);
    rewrites.push({
      readers,
      config: config?.path,
      explanations: Object.fromEntries(explanations),
      edits: uniqueBy(
        made.flatMap(({ edits }) => edits),
        (edit) => JSON.stringify(edit),
      ),
      configure(editor) {
        config?.configure?.(editor);
        for (const { file, keys, value } of settings) editor.set(file, keys, value);
      },
      faultIn(after) {
        const fault = faultInRewritten(rewritten, meant, inventory, after);
        return fault && readers[0] && leftAlone(readers[0], `afterwards ${fault}`);
      },
    });
  };

  for (const [build, config] of configsFor(await sharedBuilds([...targets.keys()], inventory), inventory)) {
    if ('problem' in config) warnings.push(leftAlone(build.first, config.problem));
    else {
      add(
        build,
        (reader) =>
          reader.remedy?.wants ? reader.remedy.edit(config, changes, targets.get(reader) ?? []) : COMPUTED,
        config,
      );
    }
  }
  for (const same of sharedOptions(targets, inventory)) {
    const [first] = same.keys();
    if (!first) continue;
    const { compiler } = await inventory.compilerIn(first.folder);
    add({ readers: [...same.keys()], compiler }, (reader) => same.get(reader) ?? COMPUTED);
  }
  const rivals = rewrites.filter((one) => rewrites.some((other) => other !== one && collide(one, other)));
  for (const reader of rivals.flatMap(({ readers }) => readers)) {
    meant.delete(reader);
    warnings.push(leftAlone(reader, 'it builds in several ways, which would each need another edit'));
  }
  return { rewrites: rewrites.filter((one) => !rivals.includes(one)), warnings };
}
