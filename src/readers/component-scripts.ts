// A component as a source that the compiler can load: only its directives and imports.
import { unique } from '../collections';
import { isTrivia, tokensOf } from '../directives/comments';
import { parseDirectives } from '../directives/parse';
import { importedSpecifiers, type Texts } from '../workspace/follow';

/** Astro's front matter, or a script element. A value such as `generic="T extends A<B>"` may hold a `>`. */
const SCRIPT = /^---\r?\n([^]*?)\n---|<script\b((?:"[^"]*"|'[^']*'|[^"'>])*?)(?:\/>|>([^]*?)<\/script>)/g;

const withoutComments = (code: string): string =>
  [...tokensOf(code)].map((token) => (isTrivia(token) ? ' ' : token.value)).join('');

export function scriptOfComponent(text: string): string {
  const scripts = [...text.matchAll(SCRIPT)].map(([, front, attributes = '', body]) => ({
    code: front ?? body ?? '',
    src: /\bsrc=["']([^"']+)/.exec(attributes)?.[1]?.replace(/\.tsx?$/, '.js'),
  }));
  const directives = scripts.flatMap(({ code }) =>
    parseDirectives(code)
      .filter(({ flaw }) => !flaw)
      .map(({ start, end }) => code.slice(start, end)),
  );
  const imported = scripts.flatMap(({ code, src }) => [
    ...importedSpecifiers(withoutComments(code)),
    ...(src ? [src] : []),
  ]);
  const imports = unique(imported).map((specifier) => `import ${JSON.stringify(specifier)};`);
  return [...directives, ...imports, 'export {};\n'].join('\n');
}

/** Svelte has real modules that are named `X.svelte.ts`. */
export const scriptPathOf = (component: string, { exists }: Texts): string =>
  exists(`${component}.ts`) ? `${component}.tsx` : `${component}.ts`;
