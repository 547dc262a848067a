// Where the scripts of a .vue, .svelte or .astro file are, and in which of them a directive works. A checker pastes
// the scripts into generated sources, so that depends on which comes first there. Tried with vue-tsc 3.1, svelte-check
// 4.3 and @astrojs/check 0.9.
import { isTrivia, type Range, tokensOf } from './comments';

/** The range is that of its code. */
export interface ComponentScript extends Range {
  /** Those of the element. Astro's front matter has none. */
  attributes: string | undefined;
  code: string;
}

const FRONT_MATTER = /^(\s*---)(?=[ \t]*[\r\n])([^]*?[\r\n])---/;
/** A value such as `generic="T extends A<B>"` may hold a `>`. */
const COMMENT_OR_SCRIPT =
  /<!--[^]*?-->|(<script(?=[\s>/])((?:"[^"]*"|'[^']*'|[^"'>])*?))(?:\/>|>([^]*?)<\/script\s*>)/g;

export function scriptsOf(text: string): ComponentScript[] {
  const script = (start: number, code: string, attributes?: string): ComponentScript => ({
    start,
    end: start + code.length,
    code,
    attributes,
  });
  const [front = '', fence = '', frontCode] = FRONT_MATTER.exec(text) ?? [];
  const elements = [...text.slice(front.length).matchAll(COMMENT_OR_SCRIPT)].flatMap((match) => {
    const [, tag, attributes, code = ''] = match;
    return tag ? script(front.length + match.index + tag.length + 1, code, attributes) : [];
  });
  return frontCode === undefined ? elements : [script(fence.length, frontCode), ...elements];
}

export const withoutComments = (code: string): string =>
  [...tokensOf(code)].map((token) => (isTrivia(token) ? ' ' : token.value)).join('');

const has = ({ attributes = '' }: ComponentScript, name: string): boolean =>
  new RegExp(`\\s${name}(?![\\w-])`).test(attributes.replace(/"[^"]*"|'[^']*'/g, ''));

/** The imports of `<script setup>` go first if other code follows them, then `<script>`, then the rest of the setup. */
function honouredByVue(scripts: ComponentScript[]): ComponentScript[] {
  const setup = scripts.find((one) => has(one, 'setup'));
  const plain = scripts.filter((one) => !has(one, 'setup')).slice(0, 1);
  if (!setup) return plain;
  const code = withoutComments(setup.code).trim();
  const afterImports = code.replace(/^(?:import\b(?!\s*[(.])[^'"]*['"][^'"]*['"][\s;]*)+/, '');
  if (afterImports && (afterImports !== code || /^export\b/.test(code))) return [setup];
  // The rest of a generic component stands inside a function.
  const isRestFirst = !has(setup, 'generic') && plain.every((one) => !withoutComments(one.code).trim());
  return isRestFirst ? [...plain, setup] : plain;
}

/** The front matter and each module are sources of their own. The other scripts are joined into one. */
function honouredByAstro(scripts: ComponentScript[]): ComponentScript[] {
  const isModule = ({ attributes = '' }: ComponentScript): boolean =>
    !attributes.trim() || /\stype=["']?module\b/.test(attributes);
  const [firstInline] = scripts.filter(
    (one) => !isModule(one) && !/\stype=\S*(json|importmap)/.test(one.attributes ?? ''),
  );
  return scripts.filter((one) => isModule(one) || one === firstInline);
}

/** Those at whose top the framework's checker takes a directive. Svelte's puts a statement before every script. */
export function honouredScripts(scripts: ComponentScript[], fileName: string): ComponentScript[] {
  if (fileName.endsWith('.vue')) return honouredByVue(scripts);
  return fileName.endsWith('.astro') ? honouredByAstro(scripts) : [];
}
