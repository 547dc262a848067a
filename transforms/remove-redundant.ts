import { needingEntry } from '../src/plan/entries';
import type { LiveTransform } from '../src/plan/model';
import { forJscodeshift } from '../src/runner/jscodeshift';

export const removeRedundant: LiveTransform = {
  name: 'remove-redundant',
  description: 'delete a directive whose target loads anyway',
  byDefault: true,
  form: 'removal',
  kinds: ['path', 'types', 'lib'],
  propose(_site, uses) {
    if (needingEntry(uses).length) return [];
    if (uses.every(({ file, target }) => file === target)) {
      return [{ entries: [], because: 'It refers to its own file.' }];
    }
    const isImported = uses.every(({ file, target }) => file.imports.includes(target.path));
    return [{ entries: [], because: isImported ? 'The file imports its target already.' : undefined }];
  },
};

export default forJscodeshift(__filename);
