// Says why a directive leads nowhere, and what to do about it.
import fs from 'node:fs';
import { pathCandidates } from '../compiler/common';
import { ancestors, basename, dirname, isFile, isInNodeModules, isRelativeSpecifier, shown } from '../paths';
import type { Site } from './model';

/** The file's path as the disk spells it, if it is there in other letter case. */
function inOtherCase(file: string): string | undefined {
  const [root = '', ...below] = ancestors(file).reverse();
  let found = root;
  for (const name of below.map(basename)) {
    let names: string[];
    try {
      names = fs.readdirSync(found);
    } catch {
      return undefined;
    }
    const match = names.includes(name)
      ? name
      : names.find((other) => other.toLowerCase() === name.toLowerCase());
    if (!match) return undefined;
    found = `${found.replace(/\/$/, '')}/${match}`;
  }
  return found;
}

export type MissingPath = { cause: 'not-loaded' | 'letter-case' | 'not-installed' | 'absent'; file: string };

export function whyPathIsMissing({ source, directive }: Site): MissingPath {
  const candidates = pathCandidates(source.path, directive.value);
  const [file = dirname(source.path)] = candidates;
  const present = candidates.find(isFile);
  if (present) return { cause: 'not-loaded', file: present };
  const otherCase = candidates.map(inOtherCase).find((found) => found && isFile(found));
  if (otherCase) return { cause: 'letter-case', file: otherCase };
  return { cause: isInNodeModules(file) ? 'not-installed' : 'absent', file };
}

export function unresolvedMessage(site: Site, version: string): string {
  const { kind, value } = site.directive;
  if (kind === 'lib')
    return `TypeScript ${version} has no lib "${value}". Correct the name, or upgrade the compiler.`;
  if (kind === 'types') {
    const step = isRelativeSpecifier(value)
      ? 'If a build step generates them, run it first'
      : 'Install the package or its @types package';
    return `No types for "${value}" were found. ${step}, then run again.`;
  }
  const { cause, file } = whyPathIsMissing(site);
  return {
    'not-loaded': `${shown(file)} exists, but the compiler does not load that kind of file. For JavaScript, turn on allowJs; otherwise delete the directive by hand.`,
    'letter-case': `The file on disk is ${shown(file)}. Fix the letter case in the directive, then run again.`,
    'not-installed': `${shown(file)} is missing. Install the dependencies, then run again.`,
    absent: `${shown(file)} is missing. If a build step generates it, run that first; if it is gone for good, the remove-dead transform deletes the directive.`,
  }[cause];
}
