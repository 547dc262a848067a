// The configs that files which had none could get: the settings that the editor gave them, or those of the config above.
import type { ConfigFile } from '../changes/config-file';
import { optionOf, pathOption } from '../changes/config-options';
import { pathCandidates } from '../compiler/common';
import { isCompilable, isJavaScriptFile, isSourceFile } from '../file-kinds';
import { commonFolder, contains, dirname, relative } from '../paths';
import { configNameFor, editorOptionsFor } from '../projects/init';
import type { Source } from '../workspace/scan';
import { type Contents, leanFirst, stepToCreate } from './contents';
import { libsFor, libsOf, nameForLibs, needsOwnLibs, stepsToDropSwitch } from './libs';
import { freePath, type Place, placeInFolder, placesBehind, placesBehindNewSolution } from './places';
import type { IsTaken, Refusal, Split, Step } from './split';
import type { Survey } from './survey';

/** Bundlers and test runners take these from a file's nearest config, so a nearer one must pass them on. */
const RUNTIME_OPTIONS = [
  'paths',
  'baseUrl',
  'experimentalDecorators',
  'useDefineForClassFields',
  'jsxFactory',
  'jsxImportSource',
];

/** An editor checks a file without a config less strictly than most configs do. */
const LENIENT = [
  'strict',
  'checkJs',
  'noImplicitAny',
  'noUnusedLocals',
  'noUnusedParameters',
  'verbatimModuleSyntax',
];

export type Loose = Pick<Source, 'path' | 'directives'> & { source?: Source };

export const isSpec = (path: string): boolean => /\.(spec|test)s?\.\w+$/.test(path);

/** The names that its config may have where it can't have a folder, by the usual conventions. */
export function namesFor({ path, source }: Loose): string[] {
  if (source && needsOwnLibs(source)) return [nameForLibs([source])];
  if (/\.cy\.|\/cypress\.config\./.test(path)) return ['cypress'];
  return isSpec(path) ? ['spec', 'test'] : ['node', 'tools'];
}

export class LooseSplit {
  private readonly files: string[];
  private readonly ownLibs: Source[];
  private readonly parent: ConfigFile | undefined;

  /** `folder` is set where they can have one to themselves. */
  constructor(
    private readonly group: Loose[],
    private readonly folder: string | undefined,
    private readonly survey: Survey,
    private readonly isTaken: IsTaken,
  ) {
    const inFolder = (file: string): boolean => isSourceFile(file) && contains(folder ?? '', file);
    this.files = folder ? survey.changes.files().filter(inFolder) : group.map(({ path }) => path);
    this.ownLibs = group.flatMap(({ source }) => (source && needsOwnLibs(source) ? source : []));
    this.parent = survey.configAt(survey.nearestConfig(commonFolder(this.files) ?? ''));
  }

  *ways(): Generator<Split | Refusal> {
    const { survey, group } = this;
    const splitOf = (home: string, steps: Step[]): Split => ({
      files: group.map(({ path }) => path),
      homes: [home],
      left: [],
      steps: [...steps, ...stepsToDropSwitch(this.ownLibs)],
    });
    for (const place of this.places()) {
      for (const contents of this.contentsFor(place)) {
        for (const one of leanFirst(contents, place, survey)) {
          yield splitOf(place.path, [stepToCreate(one, place, survey), ...place.steps]);
        }
      }
    }
  }

  private places(): Place[] {
    const { folder, files, parent, survey, group } = this;
    if (folder) return [placeInFolder(`${folder}/${configNameFor(files)}`)];
    if (parent) {
      const path = freePath(dirname(parent.path), group.slice(0, 1).flatMap(namesFor), this.isTaken);
      // The new config will list those sources, and a config that references it could then no longer compile them.
      const refersToSources = group.some(({ path: file, directives }) =>
        directives.some(
          ({ kind, value }) =>
            kind === 'path' &&
            pathCandidates(file, value).some((one) => isCompilable(one) && survey.holds(parent.path, one)),
        ),
      );
      return refersToSources
        ? placesBehindNewSolution(files, path, parent, survey)
        : placesBehind(parent, path, survey, this.isTaken);
    }
    const { packagesAround, workspace } = survey.changes;
    const top = packagesAround(commonFolder(files) ?? '')[0]?.folder ?? workspace.target;
    const path = `${top}/${configNameFor(files)}`;
    return this.isTaken(path) ? [] : [{ path, steps: [] }];
  }

  private contentsFor({ path, foundFrom }: Place): Contents[] {
    const { files, ownLibs, parent: base, survey } = this;
    const options = editorOptionsFor(files, path);
    const target = String(options.target);
    const libs = (usual: string[]): string[] | undefined =>
      ownLibs.length ? libsFor(ownLibs, usual) : undefined;
    const alone = { files, options: { ...options, lib: libs([target, 'dom.iterable']) ?? options.lib } };
    if (!base) return [alone];

    const rootDir = pathOption(base, 'rootDir');
    const own = {
      lib: libs(libsOf(base, survey.programOf(base.path))),
      moduleDetection: options.moduleDetection,
      allowJs: files.some(isJavaScriptFile) || undefined,
      noEmit: true,
      rootDir: rootDir && (relative(dirname(path), commonFolder([base.path, `${rootDir}/.`]) ?? '') || '.'),
    };
    const lenient = Object.fromEntries(
      LENIENT.filter((name) => optionOf(base, name)).map((name) => [name, false]),
    );
    const extending = [
      { files, base, options: own },
      { files, base, options: { ...own, lib: own.lib ?? [target, 'dom', 'dom.iterable'], ...lenient } },
    ];
    const passesOn =
      RUNTIME_OPTIONS.some((name) => optionOf(base, name) !== undefined) ||
      (options.jsx && optionOf(base, 'jsx')) ||
      survey.readers.some(
        ({ config, entries }) => config === base.path && files.some((file) => entries.includes(file)),
      );
    if (foundFrom !== base.path && passesOn) return extending;
    return ownLibs.length ? [...extending.slice(0, 1), alone, ...extending.slice(1)] : [alone, ...extending];
  }
}
