import jsTokens from 'js-tokens';

export interface Range {
  start: number;
  end: number;
}

export interface Header {
  comments: Range[];
  /** Where the code starts, or the text's length. */
  end: number;
}

// The compiler's white space, which is a little wider than JavaScript's.
const SPACE = /[\s\u0085\u200b]*/y;
const REST_OF_LINE = /.*/y;

export function matchEnd(sticky: RegExp, text: string, from: number): number {
  sticky.lastIndex = from;
  return sticky.test(text) ? sticky.lastIndex : from;
}

/** The comments before the first token: the only place where the compiler looks for directives. */
export function readHeader(text: string): Header {
  const comments: Range[] = [];
  let at = matchEnd(/\ufeff?#!.*/y, text, 0);
  for (;;) {
    const start = matchEnd(SPACE, text, at);
    if (text.startsWith('//', start)) {
      at = matchEnd(REST_OF_LINE, text, start);
    } else if (text.startsWith('/*', start)) {
      const close = text.indexOf('*/', start + 2);
      at = close < 0 ? text.length : close + 2;
    } else {
      return { comments, end: start };
    }
    comments.push({ start, end: at });
  }
}

export interface Token extends Range {
  type: string;
  value: string;
}

/** Tokens from `from` on. A literal of many megabytes overflows the tokenizer; the list then ends there. */
export function* tokensOf(text: string, from = 0, jsx = false): Generator<Token> {
  let start = from;
  try {
    const code = text.slice(from);
    for (const { type, value } of jsx ? jsTokens(code, { jsx }) : jsTokens(code)) {
      yield { type, value, start, end: start + value.length };
      start += value.length;
    }
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error;
  }
}

export function isTrivia({ type }: Token): boolean {
  return type.endsWith('Comment') || type === 'WhiteSpace' || type === 'LineTerminatorSequence';
}
