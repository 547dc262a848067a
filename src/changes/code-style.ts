// How a project writes its code, so that new lines look like the old ones.
import { readHeader, type Token, tokensOf } from '../directives/comments';
import { lineEndNear } from '../edits/text-edits';

export interface CodeStyle {
  quote: 'single' | 'double';
  semicolons: boolean;
  /** One level: a tab, or some spaces. */
  indent: string;
  lineEnd: string;
}

const SAMPLE_LENGTH = 20_000;
const SAMPLE_FILES = 20;

const DECLARING = /(?:(?:export|declare) )*(?:import|export [*{=]|const|let|var|return|type)(?![\w$]).*?/;
const CALLING = /(?!(?:if|for|while|switch|function)\b)[\w$.]+(?:\(.*\)| = .*?)|["'][\w ]+["']/;
// A semicolon that starts a line guards the next statement, in code that otherwise has none.
const ENDING = /(?:(?<=\S)(;)|(?<=[\w$"'`)\]}]))[ \t]*(?:\/\/.*)?$(?!\s*[.?:|&{,)\]=+])/;

/** A statement that takes a semicolon, and is whole on its line. */
const STATEMENT = new RegExp(`^[ \\t]*(?:${DECLARING.source}|${CALLING.source})${ENDING.source}`, 'gm');

function majority(votes: boolean[]): boolean | undefined {
  const lead = 2 * votes.filter(Boolean).length - votes.length;
  return lead ? lead > 0 : votes[0];
}

/** A string that holds a quote may have the other kind for that reason alone, and JSX attributes go their own way. */
function singleQuotesIn(code: string): boolean[] {
  const isTelling = ({ type, value, start }: Token): boolean =>
    type === 'StringLiteral' && /^(["'])[^"']*\1$/.test(value) && !/\w=$/.test(code.slice(start - 2, start));
  const strings = [...tokensOf(code)].filter(isTelling);
  const specifiers = strings.filter(({ start }) =>
    /\b(from|import) $/.test(code.slice(Math.max(start - 8, 0), start)),
  );
  return (specifiers.length ? specifiers : strings).map(({ value }) => value.startsWith("'"));
}

/** Judges by the start of the texts. `usual` is asked for what they do not show. */
export function styleOf(texts: string[], usual: () => CodeStyle): CodeStyle {
  const samples = texts
    .slice(0, SAMPLE_FILES)
    .map((text) => text.slice(readHeader(text).end).slice(0, SAMPLE_LENGTH));
  const isSingle = majority(samples.flatMap(singleQuotesIn));
  const semicolons = majority(
    samples.flatMap((code) => [...code.matchAll(STATEMENT)].map(([, end]) => Boolean(end))),
  );
  const indent = texts.map((text) => /\{[ \t]*[\r\n]+(\t| {2,4})(?=\S)/.exec(text)?.[1]).find(Boolean);
  const withLines = texts.find((text) => /[\r\n]/.test(text));
  return {
    quote: isSingle === undefined ? usual().quote : isSingle ? 'single' : 'double',
    semicolons: semicolons ?? usual().semicolons,
    indent: indent ?? usual().indent,
    lineEnd: withLines ? lineEndNear(withLines) : usual().lineEnd,
  };
}
