// What "*" in a `types` list stands for. Version 7 loads those packages, but offers no way to ask for their names.
import fs from 'node:fs';
import { compareText, unique } from '../collections';
import { ancestors, dirname } from '../paths';
import { listOf, isKnown } from '../syntax/values';
import type { CompilerOptions } from './common';

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort(compareText);
  } catch {
    return [];
  }
}

/** `resolves` tells a package with types from a stub, or a stray file. */
export function typesNamesOf(
  config: string,
  { types = [], typeRoots }: CompilerOptions,
  resolves: (name: string) => boolean,
): string[] {
  const roots = typeRoots
    ? listOf(typeRoots).filter(isKnown)
    : ancestors(dirname(config)).map((folder) => `${folder}/node_modules/@types`);
  const automatic = (): string[] =>
    roots.flatMap(namesIn).filter((name) => !name.startsWith('.') && resolves(name));
  return unique(types.flatMap((name) => (name === '*' ? automatic() : name)));
}
