// The words that a shell makes of one written word.
import { isKnown, SHELL_STARS, UNKNOWN } from '../../syntax/values';
import type { Excerpt } from './excerpt';
import type { Unbash } from './parser';
import type { LookUp, Value } from './variables';
import type { Word } from './words';

export interface Expansion {
  source: Excerpt;
  lookUp: LookUp;
  /** Reads the commands of a `$(...)`, and gives what they print. */
  printedBy: (script: Unbash.ParsedScript | undefined, isBackquoted: boolean) => string;
  hasGlobstar: boolean;
}

/** Ends a word, where an expansion gives several. */
const BREAK = '\0';

/** A backslash before a name, or between a name and a wildcard, is a Windows path. */
const unescaped = (text: string, escapes: RegExp): string =>
  text.replace(/\\([^])/g, (all, next: string, at: number) => {
    if (next === '\n') return '';
    const isPath = /[\p{L}\w.@]/u.test(next) || (next === '*' && /[\p{L}\w.*]/u.test(text.charAt(at - 1)));
    return isPath ? `/${next}` : escapes.test(next) ? next : all;
  });

function valueOf(name: string, index: string | undefined, { lookUp }: Expansion): Value | undefined {
  if (name === '@' || name === '*') return lookUp('@');
  if (/^[1-9]/.test(name)) {
    const args = lookUp('@') ?? [UNKNOWN];
    return args.slice(0, Number(name)).includes(UNKNOWN) ? undefined : [args[Number(name) - 1] ?? ''];
  }
  const value = lookUp(name);
  return index === '@' || index === '*' ? value : value && [value[Number(index ?? 0)] ?? UNKNOWN];
}

/** `${name%pattern}` and its like, for patterns with no wildcard but `*`. */
function trimmed(text: string, operator: string, pattern: string): string {
  if (!isKnown(pattern) || /[?[]|\*.*\*/.test(pattern)) return UNKNOWN;
  const body = pattern.replace(/[^\w*]/g, '\\$&').replace('*', operator === '#' ? '.*?' : '.*');
  if (operator.startsWith('#')) return text.replace(new RegExp(`^${body}`), '');
  return text.replace(new RegExp(`^(${operator === '%' ? '.*' : '.*?'})${body}$`), '$1');
}

function parameterOf(part: Unbash.ParameterExpansionPart, expansion: Expansion): Value {
  const { parameter, prefix, index, operation } = part;
  const value = prefix ? undefined : valueOf(parameter, index?.text, expansion);
  if (!operation) return value ?? [UNKNOWN];
  if (operation.type === 'Remove') {
    const pattern = stringOf(operation.operand, expansion);
    return value?.map((one) => trimmed(one, operation.operator, pattern)) ?? [UNKNOWN];
  }
  if (operation.type !== 'Default') return [UNKNOWN];
  if (operation.operator.endsWith('?')) return value ?? [UNKNOWN];
  const isSet = value?.some(Boolean) && !value.includes(UNKNOWN);
  const operand = [stringOf(operation.operand, expansion)];
  if (operation.operator.endsWith('+')) return isSet || !value ? operand : [''];
  return isSet && value ? value : operand;
}

function textOfPart(part: Unbash.WordPart, isQuoted: boolean, expansion: Expansion): string {
  const split = (value: Value): string =>
    isQuoted ? value.join(BREAK) : value.join(' ').replace(/\s+/g, BREAK);
  switch (part.type) {
    case 'Literal':
      return unescaped(part.text, isQuoted ? /["$`\\]/ : /[^]/);
    case 'SingleQuoted':
    case 'AnsiCQuoted':
      return part.value;
    case 'DoubleQuoted':
    case 'LocaleString':
      return part.parts.map((inner) => textOfPart(inner, true, expansion)).join('');
    case 'SimpleExpansion':
      return split(valueOf(part.text.slice(1), undefined, expansion) ?? [UNKNOWN]);
    case 'ParameterExpansion':
      return split(parameterOf(part, expansion));
    case 'CommandExpansion':
      return split([expansion.printedBy(part.script, part.text.startsWith('`'))]);
    case 'ProcessSubstitution':
      expansion.printedBy(part.script, false);
      return UNKNOWN;
    case 'ArithmeticExpansion':
      return UNKNOWN;
    case 'BraceExpansion':
      return part.parts?.map((inner) => textOfPart(inner, false, expansion)).join('') ?? part.text;
    default:
      return part.text;
  }
}

const textOfWord = ({ parts, text }: Unbash.Word, isQuoted: boolean, expansion: Expansion): string =>
  parts?.map((part) => textOfPart(part, isQuoted, expansion)).join('') ?? unescaped(text, /[^]/);

/** The word as an assignment takes it: not split. */
export const stringOf = (word: Unbash.Word, expansion: Expansion): string =>
  textOfWord(word, true, expansion).replaceAll(BREAK, ' ');

const isExpansion = (part: Unbash.WordPart): boolean =>
  part.type === 'DoubleQuoted' ? part.parts.some(isExpansion) : /(?<!Brace)Expansion$/.test(part.type);

function betweenQuotes({ parts = [] }: Unbash.Word, source: Excerpt): Excerpt | undefined {
  const [part] = parts;
  if (!part || parts.length > 1 || isExpansion(part)) return undefined;
  const inner = source.slice(part.pos + 1, part.end - 1);
  if (part.type === 'SingleQuoted') return inner.placedIn('single-quotes');
  if (part.type !== 'DoubleQuoted') return undefined;
  return inner.replace(/\\(["$`\\])/g, (_, one = '') => one).placedIn('double-quotes');
}

export function expandWord(word: Unbash.Word, expansion: Expansion): Word[] {
  const { source, hasGlobstar } = expansion;
  const parts = word.parts ?? [];
  const isQuoted = parts.some(({ type }) => type.endsWith('Quoted'));
  const isGlob = parts.some(({ type }) => /Glob$|^Brace/.test(type));
  const texts = textOfWord(word, false, expansion)
    .split(BREAK)
    .filter((text) => text || (isQuoted && !parts.some(isExpansion)));
  const place = source.placeOf(word.pos, word.end);
  const origin = parts.some(isExpansion)
    ? 'variable'
    : isGlob && place?.origin === 'itself'
      ? 'glob'
      : undefined;
  return texts.map((text, at) => ({
    text: hasGlobstar || (isQuoted && !isGlob) ? text : text.replace(/\*{2,}/g, SHELL_STARS),
    place: place && {
      ...place,
      origin: origin ?? place.origin,
      isFirst: place.isFirst && at === 0,
      isLast: place.isLast && at === texts.length - 1,
    },
    quoted: betweenQuotes(word, source),
  }));
}
