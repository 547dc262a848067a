// The edits that turn the scripts into modules.
import { ts } from '../../compiler/bundled';
import type { Range } from '../../directives/comments';
import type { Directive } from '../../directives/parse';
import { applyEdits, type TextEdit } from '../../edits/text-edits';
import type { GlobalScript } from '../analysis/model';
import { Imports } from '../layout/imports';
import type { ModulesLayout } from '../layout/layout';
import { wrapAugmentations } from './augmentations';
import { Continuations } from './continuations';
import { rewriteDeclarations } from './declarations';
import { Editor } from './editor';
import { importPlace, insertImports, removePathDirectives } from './header';
import { rewriteReferences } from './references';
import { renameModuleKeywords, unwrap } from './unwrap';
import { rewriteRedeclarations } from './redeclarations';

export type DirectiveFilter = (file: ts.SourceFile, directive: Directive) => boolean;

/** In a legacy code page, a letter outside ASCII is safe only as an escape. */
const escaped = (line: string): string =>
  line.replace(/[^\0-\x7f]/g, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`);

export interface ScriptOptions {
  goes: DirectiveFilter;
  /** Whether the file is in a legacy code page. */
  isLegacy: boolean;
  /** What has moved to another file. */
  moved: Range[];
}

export function rewriteScript(
  script: GlobalScript,
  layout: ModulesLayout,
  { goes, isLegacy, moved }: ScriptOptions,
): TextEdit[] {
  const { analysis } = layout;
  const { file } = script;
  const style = layout.style.within(file);
  const editor = new Editor(file, style);
  const imports = new Imports(layout, script);
  const isUnwrapped = (node: ts.Node): boolean => analysis.spaces.has(node);

  const place = importPlace(
    editor,
    removePathDirectives(editor, (directive) => goes(file, directive)),
    isUnwrapped,
  );
  // Of several insertions at one place the first comes first, so expressions are closed before statements are.
  const dropped = rewriteRedeclarations(editor, script, layout, imports);
  const uses = script.uses.filter(
    ({ node }) => !dropped.size || !ts.findAncestor(node, (at) => dropped.has(at)),
  );
  rewriteReferences(editor, { ...script, uses }, layout, imports);
  for (const { start, end } of moved) editor.remove(start, end);
  const top = unwrap(editor, analysis);
  renameModuleKeywords(editor, isUnwrapped);
  const ending = rewriteDeclarations(editor, script, layout, top);
  wrapAugmentations(editor, script, layout, top, place);
  new Continuations(editor, script, layout, imports).rewrite(place);

  const lines = imports.lines(style);
  const marker = `export {}${style.semicolon}`;
  // Without an import above it, a directive from inside a namespace would come to life.
  const wakesDirective = /\{\s*(\/\/.*\s*)*\/\/\/\s*<reference/.test(
    file.text.slice(place, top[0]?.getStart(file)),
  );
  if (!lines.length && wakesDirective) lines.push(marker);
  else if (!lines.length && !layout.exported.in(file).length) ending.push(marker);
  for (const { name, standsFor } of script.borrowedAliases) {
    lines.push(`import ${name} = ${standsFor}${style.semicolon}`);
  }
  insertImports(editor, place, isLegacy ? lines.map(escaped) : lines);

  const edits = editor.finish();
  if (!ending.length) return edits;
  const text = applyEdits(file.text, edits);
  const breaks = /[\r\n]*$/.exec(text.slice(-8))?.[0].replaceAll('\r\n', '\n').length ?? 0;
  const gap = text.trim() ? style.lineEnd.repeat(Math.max(0, 2 - breaks)) : '';
  return [...edits, { start: file.text.length, end: file.text.length, text: gap + style.file(ending) }];
}

/** A file that stays as it is only loses its directives to the scripts. */
export function rewriteOther(file: ts.SourceFile, layout: ModulesLayout, goes: DirectiveFilter): TextEdit[] {
  const editor = new Editor(file, layout.style);
  removePathDirectives(editor, (directive) => goes(file, directive));
  return editor.finish();
}
