import { type Encoding, encode } from './encoding';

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

export function bytesOf(change: Change, side: 'before' | 'after'): Buffer | null {
  const text = change[side];
  return text === null ? null : encode({ text, encoding: change.encoding });
}
