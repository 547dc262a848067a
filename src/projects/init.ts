// For code that never had a config: the config to start from, and the files that are likely to be its entries.
import fs from 'node:fs';
import { compareText, reachable } from '../collections';
import { pathCandidates } from '../compiler/common';
import type { Decoded } from '../edits/encoding';
import { layOut, setList } from '../edits/jsonc';
import { MigrationError } from '../errors';
import { isDeclarationFile, isJavaScriptFile } from '../file-kinds';
import { isFile, relative, shown } from '../paths';
import { layoutsFor } from '../workspace/formatter';
import { readTextOrEmpty } from '../workspace/read';
import type { Source } from '../workspace/scan';

/** A config that loads what `tsc ENTRY…` does. Empty if an earlier run created it already. */
export function initialConfig(entries: string[], target: string): Map<string, Decoded> {
  const path = `${target}/tsconfig.json`;
  const routes = entries.map((entry) => relative(target, entry));
  if (!entries.length) return new Map();
  if (fs.lstatSync(path, { throwIfNoEntry: false })) {
    if (routes.every((route) => readTextOrEmpty(path).includes(JSON.stringify(route)))) return new Map();
    throw new MigrationError(
      `${shown(path)} exists already, so --init cannot create it. Add the entry to its "files", or run on the folder of the code that has no config.`,
    );
  }
  // Without noEmit the compiler would refuse to write JavaScript over its own input.
  const hasJavaScript = entries.some(isJavaScriptFile);
  const options = hasJavaScript ? `{\n  "compilerOptions": { "allowJs": true, "noEmit": true }\n}\n` : '{}\n';
  const text = layOut(setList(options, ['files'], routes), layoutsFor({ path })[0]);
  return new Map([[path, { text, encoding: 'utf8' }]]);
}

/** Among files that no project loads, those that lead to the most others and that none of the others leads to. */
export function likelyEntries(orphans: Source[], most = 3): string[] {
  const known = new Set(orphans.map(({ path }) => path));
  const targets = new Map(
    orphans.map(({ path, directives }) => [
      path,
      directives
        .filter(({ kind, flaw }) => kind === 'path' && !flaw)
        .flatMap(
          ({ value }) => pathCandidates(path, value).find((file) => known.has(file) || isFile(file)) ?? [],
        ),
    ]),
  );
  const referenced = new Set([...targets.values()].flat());
  const countOf = (file: string): number => targets.get(file)?.length ?? 0;
  const promising = [...known]
    .sort((a, b) => Number(referenced.has(a)) - Number(referenced.has(b)) || countOf(b) - countOf(a))
    .slice(0, 200);
  const ranked = promising
    .map((path) => ({ path, reach: reachable([path], (file) => targets.get(file) ?? []) }))
    .sort(
      (a, b) =>
        Number(isDeclarationFile(a.path)) - Number(isDeclarationFile(b.path)) ||
        b.reach.size - a.reach.size ||
        countOf(b.path) - countOf(a.path) ||
        compareText(a.path, b.path),
    );
  const chosen: typeof ranked = [];
  for (const one of ranked) {
    if (chosen.length < most && !chosen.some(({ reach }) => reach.has(one.path))) chosen.push(one);
  }
  return chosen.map(({ path }) => path);
}
