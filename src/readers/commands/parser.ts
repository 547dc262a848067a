// The shell parser is an ES module, which Node 20 cannot require.
import type * as Unbash from 'unbash' with { 'resolution-mode': 'import' };

export type { Unbash };

let parser: typeof Unbash | undefined;

export async function loadShellParser(): Promise<void> {
  parser ??= await import('unbash');
}

export function shellParser(): typeof Unbash {
  if (!parser) throw new Error('The shell parser is used before it was loaded');
  return parser;
}
