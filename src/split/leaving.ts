// Takes files out of a config, and keeps that from reaching the configs that extend it.
import type { ConfigEditor } from '../changes/config-editor';
import type { ConfigFile } from '../changes/config-file';
import { effectiveList, entryPath, listsInForce, ownList } from '../changes/config-lists';
import { extendsChain, pathOption } from '../changes/config-options';
import { unique } from '../collections';
import { contains, dirname, listed, relative, shown } from '../paths';
import { patternsFor } from './patterns';
import type { Step } from './split';
import type { Survey } from './survey';

/** A first `exclude` ends the exclusion of the output, which matters where `include` takes in its folder. */
function excludedBy(config: ConfigFile): string[] {
  const starts = (listsInForce(config).include ?? []).map((entry) =>
    entryPath(config, entry.replace(/[^/]*[*?].*/, '') || '.'),
  );
  const outputs = ['outDir', 'declarationDir']
    .flatMap((name) => pathOption(config, name) ?? [])
    .filter((folder) => starts.some((start) => contains(start, folder)));
  return (
    effectiveList(config, 'exclude') ?? unique(outputs).map((one) => relative(dirname(config.path), one))
  );
}

function exclude(editor: ConfigEditor, config: ConfigFile, entries: string[]): void {
  const excluded = ownList(editor.current(config), 'exclude') ?? excludedBy(config);
  editor.set(config.path, ['exclude'], unique([...excluded, ...entries]));
}

/** The configs that would inherit an own list of `base`. */
function heirsOf(base: ConfigFile, list: 'files' | 'exclude', survey: Survey): ConfigFile[] {
  return survey.configs.filter((config) => {
    const chain = extendsChain(config).map(
      (one) => (one.path === base.path || ownList(one, list)) && one.path,
    );
    return config.path !== base.path && chain.find(Boolean) === base.path;
  });
}

/** `paths` are files or folders. `holders` are all the configs that they leave. */
export function stepsToLeave(holders: ConfigFile[], paths: string[], survey: Survey): Step[] {
  const isLeaving = (file: string): boolean => paths.some((path) => contains(path, file));
  const hasRoots = ({ path }: ConfigFile): boolean => survey.programOf(path).rootFiles.some(isLeaving);
  return holders.filter(hasRoots).flatMap((config): Step[] => {
    const { files = [], include = [] } = listsInForce(config);
    const staysListed = (entry: string): boolean => !isLeaving(entryPath(config, entry));
    const isNamedOnly = include.every((entry) => /\.[cm]?[jt]sx?$/.test(entry) && !/[*?]/.test(entry));
    const own: Step = {
      file: config.path,
      why: `It no longer takes in ${listed(paths)}.`,
      configure(editor) {
        const now = listsInForce(editor.current(config));
        if (!files.every(staysListed)) editor.set(config.path, ['files'], now.files?.filter(staysListed));
        if (!isNamedOnly) exclude(editor, config, patternsFor(paths, config.path, survey.changes));
        else if (!include.every(staysListed)) {
          editor.set(config.path, ['include'], now.include?.filter(staysListed));
        }
      },
    };
    const heirs = isNamedOnly ? [] : heirsOf(config, 'exclude', survey);
    const pins = heirs
      .filter((heir) => !holders.includes(heir) && hasRoots(heir))
      .map((heir): Step => ({
        file: heir.path,
        why: `It keeps its files, which the "exclude" of ${shown(config.path)} would take from it.`,
        configure: (editor) => exclude(editor, heir, []),
      }));
    return [own, ...pins];
  });
}
