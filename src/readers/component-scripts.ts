// A component as a source that the compiler can load: only the directives that its checker honours, and its imports.
import { unique } from '../collections';
import { scriptsOf, withoutComments } from '../directives/components';
import { parseDirectives } from '../directives/parse';
import { importedSpecifiers, type Texts } from '../workspace/follow';

export function scriptOfComponent(text: string, fileName: string): string {
  const directives = parseDirectives(text, fileName)
    .filter(({ flaw }) => !flaw)
    .map(({ start, end }) => text.slice(start, end));
  const imported = scriptsOf(text).flatMap(({ code, attributes = '' }) => [
    ...importedSpecifiers(withoutComments(code)),
    ...(/\bsrc=["']([^"']+)/.exec(attributes)?.slice(1) ?? []).map((src) => src.replace(/\.tsx?$/, '.js')),
  ]);
  const imports = unique(imported).map((specifier) => `import ${JSON.stringify(specifier)};`);
  return [...directives, ...imports, 'export {};\n'].join('\n');
}

/** Svelte has real modules that are named `X.svelte.ts`. */
export const scriptPathOf = (component: string, { exists }: Texts): string =>
  exists(`${component}.ts`) ? `${component}.tsx` : `${component}.ts`;
