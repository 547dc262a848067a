import { isAtLeast } from '../src/compiler/compiler';
import { type DeadTransform, proposing } from '../src/plan/transform';
import { whyPathIsMissing } from '../src/projects/missing-targets';
import type { DirectiveSite, Use } from '../src/projects/project';
import { forJscodeshift } from '../src/runner/jscodeshift';

function whyDead(site: DirectiveSite, uses: Use[]): string | undefined {
  const { flaw, kind } = site.directive;
  if (flaw) return flaw === 'after-code' ? 'It stands after code, where it does nothing.' : undefined;
  if (kind === 'no-default-lib') {
    return uses.every(({ project }) => isAtLeast(project.compiler.version, 6))
      ? 'From TypeScript 6 on it does nothing.'
      : undefined;
  }
  // A target in other letter case, or in a package that isn't installed, works on somebody's machine.
  const isMissing =
    kind === 'path' &&
    uses.every(({ reference }) => !reference?.target) &&
    whyPathIsMissing(site).cause === 'absent';
  return isMissing ? 'Its target does not exist.' : undefined;
}

export const removeDead: DeadTransform = {
  name: 'remove-dead',
  description: 'delete a directive that does nothing',
  byDefault: false,
  form: 'dead',
  mayApply: ({ directive: { flaw, kind } }) =>
    flaw ? flaw === 'after-code' : kind === 'path' || kind === 'no-default-lib',
  propose(site, uses) {
    const because = whyDead(site, uses);
    return because ? proposing({ entries: [], because }) : proposing();
  },
};

export default forJscodeshift(__filename);
