// Checks that each file which still loads is what it was, and that the config still works.
import type { Overlay } from '../changes/changes';
import { sameItems } from '../collections';
import type { LoadedFile, Program } from '../compiler/compiler';
import { scriptsOf, withoutComments } from '../directives/components';
import type { Change } from '../edits/change';
import { asCompilerReads } from '../edits/encoding';
import { applyEdits } from '../edits/text-edits';
import { isComponentFile, isDeclarationFile } from '../file-kinds';
import { commonFolder, contains, shown } from '../paths';
import type { Project } from '../projects/project';
import type { Difference, Trial } from './trial';

const ERASED_IMPORT = /^import type \{\} from ["']/;
const BARE_IMPORT = /^import ["']/;

/** What a project asks for and doesn't get. */
function failuresOf({ rootFiles, files, typesEntries, configErrors }: Program): string[] {
  return [
    ...configErrors.map(({ code }) => `its config would have the error TS${code}`),
    ...rootFiles
      .filter((file) => !files.has(file))
      .map((file) => `its config would name ${shown(file)}, which does not load`),
    ...typesEntries
      .filter(({ file }) => !file)
      .map(({ name }) => `its "types" entry "${name}" would not resolve`),
  ];
}

const unresolvedCount = ({ references }: LoadedFile): number =>
  references.filter(({ target }) => !target).length;

/** Output paths and the names of bundled modules count from the folder that all emitted files share. */
export function movedOutput(before: Program, after: Program): Difference | undefined {
  const emittedBy = ({ files }: Program): LoadedFile[] =>
    [...files.values()].filter(({ isEmitted }) => isEmitted);
  const [was, now] = [emittedBy(before), emittedBy(after)];
  const { followsCommonFolder, bundles } = before.settings;
  if (
    was.length === now.length ||
    !now[0] ||
    !(followsCommonFolder || (bundles && now.some(({ isModule }) => isModule)))
  ) {
    return undefined;
  }
  const common = commonFolder(now.map(({ path }) => path));
  const anchor = was.find(({ path }) => common && !contains(common, path));
  return (
    anchor && {
      message: `the output would move, as ${shown(anchor.path)} would no longer load`,
      file: anchor.realPath,
    }
  );
}

/** A component without the comments and the spacing of its scripts. */
const substanceOf = (component: string): string =>
  applyEdits(
    component,
    scriptsOf(component).map((script) => ({
      ...script,
      text: withoutComments(script.code).replace(/\s+/g, ' ').trim(),
    })),
  );

function fileFault(
  project: Project,
  was: LoadedFile,
  now: LoadedFile,
  change: Change | undefined,
  overlay: Overlay,
): string | undefined {
  if (was.isModule !== now.isModule) {
    return now.isModule ? 'would turn from a script into a module' : 'would turn from a module into a script';
  }
  if (was.isEmitted !== now.isEmitted) {
    return now.isEmitted ? 'would now be emitted' : 'would no longer be emitted';
  }
  if (unresolvedCount(now) > unresolvedCount(was)) return 'would refer to a file that is gone';
  if (was.imports.length) {
    const imported = new Set(now.imports);
    // Of two copies of one package version, the compiler follows only the first that it meets.
    if (!was.imports.every((file) => imported.has(file)) && !(was.isExternal && !imported.size)) {
      return 'would lose an import';
    }
  }
  if (!change?.before) return undefined;
  const [old, edited] = [
    asCompilerReads({ text: change.before, encoding: change.encoding }),
    overlay.get(change.path) ?? '',
  ];
  if (isComponentFile(change.path)) {
    return substanceOf(old) === substanceOf(edited) ? undefined : 'would have other code';
  }
  const codeOf = (text: string, { codeLength }: LoadedFile): string => text.slice(text.length - codeLength);
  if (codeOf(old, was) === codeOf(edited, now)) return undefined;
  const isErased = (statement: string): boolean =>
    ERASED_IMPORT.test(statement) || (isDeclarationFile(was.path) && BARE_IMPORT.test(statement));
  const [oldCode = [], newCode = []] = [old, edited].map((text) =>
    project.compiler.statements(was.path, text).filter((one) => !isErased(one)),
  );
  return sameItems(oldCode, newCode) ? undefined : 'would have other code';
}

export function alteredFile({ project, after, changes, sides }: Trial): Difference | undefined {
  for (const was of project.program.files.values()) {
    const now = after.files.get(was.path);
    const change = changes.get(was.realPath);
    const fault = now && fileFault(project, was, now, change, sides.after.overlay);
    if (fault) return { message: `${shown(was.path)} ${fault}`, file: change?.path };
  }
  return undefined;
}

export function newFailure({ project, after }: Trial): Difference | undefined {
  const known = new Set(failuresOf(project.program));
  const message = failuresOf(after).find((one) => !known.has(one));
  return message === undefined ? undefined : { message };
}
