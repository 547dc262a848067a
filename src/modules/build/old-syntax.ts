// Says the new lines in the words of a compiler from before 3.8. Such a compiler drops every import of a mere type.
import type { Changes } from '../../changes/changes';
import { ts } from '../../compiler/bundled';
import { isAtLeast } from '../../compiler/compiler';
import { applyEdits, lineEndNear, type TextEdit } from '../../edits/text-edits';
import { visitNodes } from '../syntax/walk';
import { type Unit, versionOf } from '../unit';

function editsFor(file: ts.SourceFile, lacks: (major: number, minor: number) => boolean): TextEdit[] {
  const { text, statements } = file;
  const lineEnd = lineEndNear(text);
  const edits: TextEdit[] = [];
  const replace = (node: ts.Node, by: string): number =>
    edits.push({ start: node.getStart(file), end: node.end, text: by });
  const semicolon = statements.some((one) => text[one.end - 1] === ';') ? ';' : '';
  let usesGlobalThis = false as boolean;
  visitNodes(file, (node) => {
    if (ts.isExportDeclaration(node) && node.exportClause && ts.isNamespaceExport(node.exportClause)) {
      const name = node.exportClause.name.text;
      const from = node.moduleSpecifier?.getText(file);
      replace(node, `import * as ${name} from ${from}${semicolon}${lineEnd}export { ${name} }${semicolon}`);
    } else if (
      (ts.isExportDeclaration(node) && node.isTypeOnly) ||
      (ts.isImportClause(node) && node.phaseModifier)
    ) {
      const start = text.indexOf('type ', node.getStart(file));
      edits.push({ start, end: start + 'type '.length, text: '' });
    } else if (node.kind === ts.SyntaxKind.UnknownKeyword && lacks(3, 0)) replace(node, 'any');
    else if (node.kind === ts.SyntaxKind.ObjectKeyword && lacks(2, 2)) replace(node, '{}');
    else if (ts.isTypeReferenceNode(node) && node.getText(file).startsWith('Record<') && lacks(2, 1)) {
      replace(node, 'any');
      return false;
    } else if (ts.isIdentifier(node) && node.text === 'globalThis') usesGlobalThis = true;
    return true;
  });
  const first = statements.find((one) => !ts.isImportDeclaration(one));
  if (first && usesGlobalThis && lacks(3, 4) && !/declare \w+ globalThis/.test(text)) {
    const declaration = `declare const globalThis: any${semicolon}`;
    const added = first.pos ? lineEnd + lineEnd + declaration : declaration + lineEnd + lineEnd;
    // The remark on the whole file stays at the top.
    const start = first.pos || (/^(\/\/.*\r?\n)+\r?\n/.exec(text)?.[0].length ?? 0);
    edits.unshift({ start, end: start, text: added });
  }
  return edits;
}

export function withOldSyntax(units: Unit[], changed: string[], changes: Changes): Changes {
  const lacks = (major: number, minor: number): boolean =>
    units.some((unit) => !isAtLeast(versionOf(unit), major, minor));
  const sources = lacks(3, 8) ? changed.filter((path) => /\.[cm]?tsx?$/.test(path)) : [];
  return changes.with(
    sources.map((path) => {
      const text = changes.textOf(path);
      return [
        path,
        applyEdits(text, editsFor(ts.createSourceFile(path, text, ts.ScriptTarget.Latest), lacks)),
      ];
    }),
  );
}
