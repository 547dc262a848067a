// Writes the imports that stand in for directives.
import jscodeshift from 'jscodeshift';
import { print } from 'recast';
import { isTrivia, matchEnd, readHeader, type Token, tokensOf } from '../directives/comments';
import { DIRECTIVE_HINT } from '../directives/parse';
import { lineEndNear, type TextEdit } from './text-edits';

export interface NewImport {
  specifier: string;
  /** `import type {} from "x"` if set, otherwise `import "x"`. */
  typeOnly: boolean;
}

interface ImportStyle {
  quote: 'single' | 'double';
  semicolons: boolean;
}

const PRAGMA =
  /@(ts-(no)?check|jsx\w*|flow|format|prettier|refresh|\w+-environment)\b|lint[-:]disable(?!-(next-)?line)/i;

/** From a template, because recast prints a built node without its empty braces. */
function printImport({ specifier, typeOnly }: NewImport, { quote, semicolons }: ImportStyle): string {
  const j = jscodeshift.withParser('ts');
  const template = j(`import ${typeOnly ? 'type {} from ' : ''}""${semicolons ? ';' : ''}`);
  template.find(j.StringLiteral).replaceWith(j.stringLiteral(specifier));
  return print(template.nodes()[0] as jscodeshift.File, { quote }).code;
}

/** Where `"use strict"` and its like end, if the code starts with any. */
function prologueEnd(text: string, codeStart: number): number | undefined {
  let end: number | undefined;
  let literal: Token | undefined;
  for (const token of tokensOf(text, codeStart)) {
    if (isTrivia(token)) continue;
    if (literal && token.value === ';') {
      // One that starts a line guards the statement behind it, and stays with that.
      end = /[\r\n]/.test(text.slice(literal.end, token.start)) ? literal.end : token.end;
      literal = undefined;
      continue;
    }
    if (literal) {
      const goesOn = /^[.[(+`,?]/.test(token.value) || !/[\r\n]/.test(text.slice(literal.end, token.start));
      if (goesOn) return end;
      end = literal.end;
    }
    if (token.type !== 'StringLiteral') return end;
    literal = token;
  }
  return literal?.end ?? end;
}

/**
 * The imports go below every directive, pragma and prologue, all of which an import above would switch off.
 */
export function importInsertion(text: string, imports: NewImport[], style: ImportStyle): TextEdit {
  const header = readHeader(text);
  const lastPinned = header.comments.findLast(({ start, end }) => {
    const comment = text.slice(start, end);
    return (comment.startsWith('///') && DIRECTIVE_HINT.test(comment)) || PRAGMA.test(comment);
  });
  const after = prologueEnd(text, header.end) ?? lastPinned?.end ?? header.end;
  const lineEnd = lineEndNear(text, after);
  const lines = [...new Set(imports.map((one) => printImport(one, style)))].join(lineEnd);
  const nextLine = matchEnd(/[ \t]*(?:\/\/.*)?(?:\r\n?|\n)/y, text, after);
  if (nextLine > after) return { start: nextLine, end: nextLine, text: lines + lineEnd };
  // Code follows on the same line, or the file ends here.
  return { start: after, end: after, text: lineEnd + lines + lineEnd };
}
