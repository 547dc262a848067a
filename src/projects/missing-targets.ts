// Says why a directive leads nowhere, and what to do about it.
import fs from 'node:fs';
import { pathCandidates } from '../compiler/common';
import { isJavaScriptFile } from '../file-kinds';
import { dirname, isFile, isInNodeModules, isRelativeSpecifier, resolveWritten, shown } from '../paths';
import { caseCorrector } from '../workspace/letter-case';
import type { DirectiveSite } from './project';

export type MissingPath = {
  cause: 'not-loaded' | 'letter-case' | 'not-installed' | 'on-the-web' | 'absent';
  file: string;
};

export function whyPathIsMissing({ source, directive }: DirectiveSite): MissingPath {
  const candidates = pathCandidates(source.path, directive.value);
  const file = resolveWritten(dirname(source.path), directive.value);
  const present = [...candidates, file].find((path) => fs.existsSync(path));
  if (present) return { cause: 'not-loaded', file: present };
  if (/^(~?[\\/]|https?:)/i.test(directive.value)) return { cause: 'on-the-web', file };
  const otherCase = candidates.map(caseCorrector()).find(isFile);
  if (otherCase) return { cause: 'letter-case', file: otherCase };
  return { cause: isInNodeModules(file) ? 'not-installed' : 'absent', file };
}

export function unresolvedMessage(site: DirectiveSite, version: string): string {
  const { kind, value } = site.directive;
  if (kind === 'lib') {
    return `TypeScript ${version} has no lib "${value}". Correct the name, or upgrade the compiler.`;
  }
  if (kind === 'types') {
    const step = isRelativeSpecifier(value)
      ? 'If a build step generates them, run it first'
      : 'Install the package or its @types package';
    return `No types for "${value}" were found. ${step}, then run again.`;
  }
  const { cause, file } = whyPathIsMissing(site);
  return {
    'not-loaded': `${shown(file)} exists, but is no source that the compiler loads. ${isJavaScriptFile(file) ? 'Turn on allowJs' : 'Correct the directive'}, or delete it by hand.`,
    'letter-case': `The file on disk is ${shown(file)}. Fix the letter case in the directive, then run again.`,
    'not-installed': `${shown(file)} is missing. Install the dependencies, then run again.`,
    'on-the-web':
      'It counts from the root of a web site or a server, which Visual Studio follows and the compiler does not. Leave it, or make the path relative.',
    absent: `${shown(file)} is missing. If a build step generates it, run that first; if it is gone for good, the remove-dead transform deletes the directive.`,
  }[cause];
}
