// Most files of a modern project are modules with imports at the top and nothing else that bears on loading. The text
// shows that much, for a fraction of what a whole syntax tree costs. Any doubt gives no answer.
import { matchEnd, readHeader } from '../directives/comments';
import { DIRECTIVE_HINT } from '../directives/parse';

export interface PlainModule {
  codeLength: number;
  /** The specifiers, in order. */
  imports: string[];
  /** The text up to the last import, as a module. For loading, a compiler need see no more. */
  head: string;
}

// `import "x"`, or `import` or `export` with plain names and then `from "x"`.
const IMPORT =
  /(?:import|(?:import\b|export\s*(?:type\s*)?(?=[*{]))[\w$\s,*]*(?:\{[\w$\s,]*\}\s*)?\bfrom)\s*(["'])([^"'\\\r\n]+)\1(?:;|(?= *(?:\/\/|[\r\n]|$)))/y;
// However it is spaced or commented, every other import, augmentation and UMD global matches. So may a string or a comment.
const MAY_REACH_OUT = /\b(?:import\b(?!\.meta)|(?:from|module)\W*["'/]|global\W*[{/]|as\W*(?:namespace|\/))/;

export function readPlainModule(file: string, text: string): PlainModule | undefined {
  if (!/\.(?:[cm]?ts|tsx)$/.test(file)) return undefined;
  const start = readHeader(text).end;
  if (DIRECTIVE_HINT.test(text.slice(0, start))) return undefined;
  const imports: string[] = [];
  let at = start;
  for (;;) {
    IMPORT.lastIndex = at;
    const specifier = IMPORT.exec(text)?.[2];
    if (specifier === undefined) break;
    imports.push(specifier);
    at = IMPORT.lastIndex + readHeader(text.slice(IMPORT.lastIndex)).end;
  }
  const isModule = imports.length > 0 || matchEnd(/export\s/y, text, at) > at;
  return isModule && !MAY_REACH_OUT.test(text.slice(at))
    ? { codeLength: text.length - start, imports, head: `${text.slice(0, at)}\nexport {};` }
    : undefined;
}
