// grunt-ts starts any script that its `compiler` option names. So every task that runs the target gets the bundler too.
import { withProperties } from '../../changes/script-edits';
import type { FileEdit } from '../../edits/text-edits';
import { relative, resolveWritten } from '../../paths';
import { isKnown } from '../../syntax/values';
import { type Written, writtenAs } from '../../syntax/written';
import { BUNDLE_FLAG, type BundleRemedy, COMPUTED, scriptEdit } from '../remedy';
import { placeOf } from './grunt-edit';
import type { GruntTarget } from './grunt-tasks';

/** The output keeps its words under another flag, as a template or a variable may give them. */
function flagEdits({ text, start, code }: Written, isReplaced: (option: string) => boolean): FileEdit[] {
  return [...text.matchAll(/( ?)--(\w+)( [\w./-]+(?=[ '"`]))?/g)].flatMap((match) => {
    const [whole, space = '', name = '', value = ''] = match;
    const at = start + match.index;
    const by = /^out(File)?$/i.test(name) ? `${space}--${BUNDLE_FLAG}${value}` : '';
    return by || (value && isReplaced(name))
      ? { file: code.file, start: at, end: at + whole.length, text: by }
      : [];
  });
}

export function gruntBundling(found: GruntTarget): BundleRemedy {
  const { target, options, site } = found;
  return {
    compiler: isKnown(options.compiler) ? resolveWritten(site.folder, options.compiler) : undefined,
    edit(script, _, isReplaced, changes) {
      const holder = writtenAs(target.options ?? target);
      if (holder?.isShared !== false || (options.compiler && !isKnown(options.compiler))) return COMPUTED;
      const compiler = relative(site.folder, script);
      const flags = placeOf(found, 'additionalFlags');
      const edits = [
        ...withProperties(holder, target.options ? { compiler } : { options: { compiler } }),
        ...(flags ? flagEdits(flags, isReplaced) : []),
      ];
      return scriptEdit(edits, `compiles by way of ${compiler}`, changes);
    },
  };
}
