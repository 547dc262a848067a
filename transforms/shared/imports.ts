// What `types-to-import` and `path-to-import` have in common: when an import can stand in for a directive.
import { isAtLeast } from '../../src/compiler/compiler';
import { readHeader } from '../../src/directives/comments';
import {
  isDeclarationFile,
  isJavaScriptFile,
  runtimeExtension,
  withoutExtension,
} from '../../src/file-kinds';
import { dirname, relative } from '../../src/paths';
import { type Answer, proposing } from '../../src/plan/transform';
import type { LiveUse, DirectiveSite } from '../../src/projects/project';
import { packageNamesOf } from './entries';

function misfitOf({ project, file, target }: LiveUse): string | undefined {
  if (isJavaScriptFile(file.path)) return 'JavaScript has no import that is erased.';
  if (project.reader?.needsExtensions) return `An import would not resolve in ${project.reader.tool}.`;
  if (project.reader?.readsDirectives) return `${project.reader.tool} reads the directive itself.`;
  if (!file.isModule) return 'An import would turn the file from a script into a module.';
  if (!target.isModule && !isDeclarationFile(file.path)) {
    return 'Its target is not a module, and a plain import of it would run.';
  }
  if (target.isModule && project.builtWith && !isAtLeast(project.builtWith, 3, 8)) {
    return `TypeScript ${project.builtWith} has no "import type".`;
  }
  const { usesNodeResolution } = project.program.settings;
  return usesNodeResolution && file.format === 'cjs' && target.format === 'esm'
    ? 'A CommonJS file cannot import that ES module.'
    : undefined;
}

/** Proposes the first of `specifiers` that leads to the directive's target in every project. */
export function proposeImport({ source }: DirectiveSite, uses: LiveUse[], specifiers: string[]): Answer {
  const misfit = uses.map(misfitOf).find(Boolean);
  if (misfit) return { kind: 'misfit', why: misfit };
  if (/@ts-(ignore|expect-error)/.test(source.text.slice(0, readHeader(source.text).end))) {
    return { kind: 'misfit', why: 'An import would come between an error suppression and its code.' };
  }
  const specifier = specifiers.find((one) =>
    uses.every(({ project, file, target }) => project.program.resolver.module(one, file) === target.path),
  );
  if (!specifier) return { kind: 'misfit', why: 'No import leads to the same file.' };
  return proposing({
    entries: [],
    import: { specifier, typeOnly: uses.every(({ target }) => target.isModule) },
  });
}

/** Ways to name the target from the file, best first. An extension is used where Node or the file's habit asks for one. */
export function specifiersByPath({ source }: DirectiveSite, uses: LiveUse[]): string[] {
  const [use] = uses;
  if (!use) return [];
  const { path } = use.target;
  const route = relative(dirname(use.file.path), withoutExtension(path));
  const bare = route.startsWith('../') ? route : `./${route}`;
  const forms = [bare, bare + runtimeExtension(path)];
  const wantsExtension =
    use.project.program.settings.usesNodeResolution || /from\s*["']\.[^"'\n]*\.[cm]?js["']/.test(source.text);
  return [...packageNamesOf(path), ...(wantsExtension ? forms.reverse() : forms)];
}
