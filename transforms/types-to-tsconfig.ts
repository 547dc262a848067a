import { isRelativeSpecifier, shown } from '../src/paths';
import { type LiveTransform, proposing } from '../src/plan/transform';
import { forJscodeshift } from '../src/runner/jscodeshift';
import { entryFor, needingEntry, proposeListing } from './shared/entries';

export const typesToTsconfig: LiveTransform = {
  name: 'types-to-tsconfig',
  description: 'move a types directive to "types" in the config',
  byDefault: true,
  form: 'tsconfig',
  kinds: ['types'],
  propose({ directive }, uses) {
    if (isRelativeSpecifier(directive.value)) return proposeListing(uses);
    const needing = needingEntry(uses);
    // An entry resolves from the config and a directive from its file, so the same name can mean another file.
    const stray = needing.find(
      ({ project, reference, target }) =>
        (!project.reader || project.owner) && project.program.resolver.types(reference.value) !== target.path,
    );
    if (!stray) {
      return proposing({ entries: needing.map((use) => entryFor(use, 'types', use.reference.value)) });
    }
    const found = stray.project.program.resolver.types(stray.reference.value);
    const message =
      `As a "types" entry in ${shown(stray.project.config.path)} it would load ${found ? shown(found) : 'nothing'}, not ${shown(stray.target.path)}. ` +
      (stray.project.program.settings.hasTypeRoots
        ? 'That config sets "typeRoots", which confines its entries, but not a directive, to those folders. Leave it, or remove "typeRoots" and add your own folders among them to "include".'
        : 'Leave it, or make the package resolve the same way from the config.');
    return { kind: 'obstacle', keep: { reason: 'changes-program', message } };
  },
};

export default forJscodeshift(__filename);
