export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

export interface FileEdit extends TextEdit {
  file: string;
}

/** Edits at the same place apply in the order given. Overlapping ones are a bug in the caller. */
export function applyEdits(text: string, edits: TextEdit[]): string {
  let result = '';
  let at = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < at) throw new Error(`Text edits overlap at offset ${edit.start}`);
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}

/** The line end in use at `offset`, so that a file with mixed ones gets that of the neighbouring line. */
export function lineEndNear(text: string, offset = 0): string {
  const pattern = /\r\n?|\n/;
  return (pattern.exec(text.slice(offset)) ?? pattern.exec(text))?.[0] ?? '\n';
}
