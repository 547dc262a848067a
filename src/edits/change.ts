// Types only: they are public, and must load without Node's own.

/** `latin1` stands for every 8-bit code page: it maps bytes to characters one to one, so each survives. */
export type Encoding = 'utf8' | 'utf16le' | 'utf16be' | 'latin1';

/** One file's whole text before and after. A byte-order mark is part of the text. */
export interface Change {
  /** Absolute, with forward slashes. */
  path: string;
  action: 'edit' | 'create' | 'delete';
  /** `null` for a file that is created. */
  before: string | null;
  /** `null` for a file that is deleted. */
  after: string | null;
  encoding: Encoding;
}
