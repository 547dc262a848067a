import { isAtLeast } from '../src/compiler/compiler';
import { shown } from '../src/paths';
import { entryFor, needingEntry } from '../src/plan/entries';
import type { LiveTransform, Project } from '../src/plan/model';
import { forJscodeshift } from '../src/runner/jscodeshift';
import { effectiveList } from '../src/workspace/config-lists';

function obstacleIn({ program, config, isBundled, builtWith }: Project): string | undefined {
  if (program.configLibs.includes(undefined)) {
    return `A no-default-lib directive makes ${shown(config.path)} ignore its "lib". Remove that one first.`;
  }
  // A new list restates the default libs, and a compiler that stands in may have other ones than the real one.
  const knowsDefaults = !isBundled || (builtWith ? isAtLeast(builtWith, 5, 4) : program.settings.hasTarget);
  if (knowsDefaults || effectiveList(config, 'lib')) return undefined;
  return `A "lib" list in ${shown(config.path)} must restate the default libs, which depend on the compiler's version. Set "target" and "lib", or install TypeScript in the project.`;
}

export const libToTsconfig: LiveTransform = {
  name: 'lib-to-tsconfig',
  description: 'move a lib directive to "lib" in the config',
  byDefault: true,
  form: 'tsconfig',
  kinds: ['lib'],
  propose(_site, uses) {
    const needing = needingEntry(uses);
    const message = needing.map(({ project }) => obstacleIn(project)).find(Boolean);
    if (message) return { reason: 'changes-program', message };
    return [{ entries: needing.map((use) => entryFor(use, 'lib', use.reference.value)) }];
  },
};

export default forJscodeshift(__filename);
