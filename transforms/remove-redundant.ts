import { type LiveTransform, proposing } from '../src/plan/transform';
import { forJscodeshift } from '../src/runner/jscodeshift';
import { needingEntry } from './shared/entries';

export const removeRedundant: LiveTransform = {
  name: 'remove-redundant',
  description: 'delete a directive whose target loads anyway',
  byDefault: true,
  form: 'removal',
  kinds: ['path', 'types', 'lib'],
  propose(_site, uses) {
    if (needingEntry(uses).length) return proposing();
    if (uses.every(({ file, target }) => file === target)) {
      return proposing({ entries: [], because: 'It refers to its own file.' });
    }
    const isImported = uses.every(({ file, target }) => file.imports.includes(target.path));
    return proposing({
      entries: [],
      because: isImported ? 'The file imports its target already.' : undefined,
    });
  },
};

export default forJscodeshift(__filename);
