import { isAtLeast } from '../src/compiler/compiler';
import { shown } from '../src/paths';
import { type LiveTransform, proposing } from '../src/plan/transform';
import type { Project } from '../src/projects/project';
import { forJscodeshift } from '../src/runner/jscodeshift';
import { effectiveList } from '../src/changes/config-lists';
import { entryFor, needingEntry } from './shared/entries';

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
    const message = needing
      .map(({ project }) => (!project.reader || project.reader.standIns) && obstacleIn(project))
      .find(Boolean);
    if (message) return { kind: 'obstacle', keep: { reason: 'changes-program', message } };
    return proposing({ entries: needing.map((use) => entryFor(use, 'lib', use.reference.value)) });
  },
};

export default forJscodeshift(__filename);
