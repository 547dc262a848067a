// Makes users' text safe to show. File names and directive values can hold anything.
import type { Colors } from 'picocolors/types';

export type { Colors };

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Escapes control and direction characters, and what a CI log would take for a command. */
export function printable(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, escaped)
    .replace(/^(\s*):(?=:)/, (_, space: string) => space + escaped(':'))
    .replace(/#(?=#(vso)?\[)/g, escaped);
}

/** JSON that is as harmless in a terminal or a log as it is valid. */
export function safeJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]|#(?=#(vso)?\[)/g, escaped)}\n`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Breaks between words. A word that is longer than the width gets a line of its own. */
export function wrap(text: string, width: number): string[] {
  if (text.length <= width) return [text];
  return text.match(new RegExp(`\\S.{0,${Math.max(width - 1, 1)}}(?= |$)|\\S+`, 'gu')) ?? [];
}
