// Writes the imports that stand in for directives: where they go, and in which style.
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

export interface ImportStyle {
  quote: 'single' | 'double';
  semicolons: boolean;
}

// recast takes seconds over a larger file.
const LONGEST_PARSED = 50_000;

const PRAGMA =
  /@(ts-(no)?check|jsx\w*|flow|format|prettier|refresh|\w+-environment)\b|lint[-:]disable(?!-(next-)?line)/i;
const TAKES_SEMICOLON =
  /^(Directive|(Import|ExportAll|Variable|TSTypeAlias|TSImportEquals)Declaration|TSExportAssignment|ExpressionStatement)$/;

/** As much of the style as the file shows. */
type Shown = Partial<ImportStyle>;

/** A string that holds a quote may have been given the other kind for that reason alone. */
function quoteShownBy(literals: string[]): Shown['quote'] {
  const plain = literals.find((literal) => /^(["'])[^"']*\1$/.test(literal));
  return plain === undefined ? undefined : plain.startsWith("'") ? 'single' : 'double';
}

/** The same judgement from tokens alone, for a file that is large or that the parser rejects. */
function styleFromTokens(text: string): Shown {
  const code = text.slice(readHeader(text).end).slice(0, LONGEST_PARSED);
  const tokens = [...tokensOf(code)];
  const isAttribute = ({ start }: Token): boolean => /\w=$/.test(code.slice(start - 2, start));
  return {
    quote: quoteShownBy(
      tokens
        .filter((token) => token.type === 'StringLiteral' && !isAttribute(token))
        .map(({ value }) => value),
    ),
    semicolons: tokens.some(({ value, end }) => value === ';' && /^[\r\n]?$/.test(code.charAt(end))),
  };
}

function readStyle(text: string, file: string): Shown {
  if (text.length > LONGEST_PARSED) return styleFromTokens(text);
  const j = jscodeshift.withParser(file.endsWith('x') ? 'tsx' : 'ts');
  let root: jscodeshift.Collection;
  try {
    root = j(text.replace(/^\ufeff/, ''));
  } catch {
    return styleFromTokens(text);
  }
  const literals = [
    ...root
      .find(j.ImportDeclaration)
      .nodes()
      .map(({ source }) => source),
    // The quotes of JSX attributes are a matter of their own.
    ...root
      .find(j.StringLiteral)
      .filter((path) => !j.JSXAttribute.check((path.parent as typeof path).node))
      .nodes(),
    ...root.find(j.DirectiveLiteral).nodes(),
  ];
  const statement = root
    .find(j.Node, ({ type }) => TAKES_SEMICOLON.test(type))
    .filter(({ name }) => name !== 'init' && name !== 'left')
    // recast gives the semicolon of an exported declaration to the export.
    .map((path) => (path.name === 'declaration' ? (path.parent as typeof path) : path))
    .nodes()[0];
  return {
    quote: quoteShownBy(literals.map(writtenAs)),
    // A semicolon that starts a line guards the next statement, in code that otherwise has none.
    semicolons: statement && /\S[ \t]*;$/.test(writtenAs(statement)),
  };
}

/** The source text of a node, which recast keeps with its location. */
function writtenAs({ loc }: jscodeshift.Node): string {
  const lines = (loc as { lines?: { sliceString: (from: unknown, to: unknown) => string } } | null)?.lines;
  return lines?.sliceString(loc?.start, loc?.end) ?? '';
}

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
 * `usualStyle` is asked for what the file itself does not show.
 */
export function importInsertion(
  text: string,
  file: string,
  imports: NewImport[],
  usualStyle: () => ImportStyle,
): TextEdit {
  const header = readHeader(text);
  const lastPinned = header.comments.findLast(({ start, end }) => {
    const comment = text.slice(start, end);
    return (comment.startsWith('///') && DIRECTIVE_HINT.test(comment)) || PRAGMA.test(comment);
  });
  const after = prologueEnd(text, header.end) ?? lastPinned?.end ?? header.end;
  const lineEnd = lineEndNear(text, after);
  const { quote = usualStyle().quote, semicolons = usualStyle().semicolons } = readStyle(text, file);
  const lines = [...new Set(imports.map((one) => printImport(one, { quote, semicolons })))].join(lineEnd);
  const nextLine = matchEnd(/[ \t]*(?:\/\/.*)?(?:\r\n?|\n)/y, text, after);
  if (nextLine > after) return { start: nextLine, end: nextLine, text: lines + lineEnd };
  // Code follows on the same line, or the file ends here.
  return { start: after, end: after, text: lineEnd + lines + lineEnd };
}
