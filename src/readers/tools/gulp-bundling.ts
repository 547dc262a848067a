// Wraps the stage of gulp-typescript in one that joins its output, so that the later stages get the files that they got.
import { importedFrom, printed, Verbatim, withProperties } from '../../changes/script-edits';
import { applyEdits, type FileEdit } from '../../edits/text-edits';
import { withoutExtension } from '../../file-kinds';
import { basename } from '../../paths';
import { type Written, writtenAs } from '../../syntax/written';
import { type BundleRemedy, COMPUTED, scriptEdit } from '../remedy';
import type { Pipeline } from './gulp-remedy';

/** `bundled` for bundle.cjs, and `bundledTests` for bundle-tests.cjs. */
function nameFor(script: string, { code }: Written, isImported: boolean): string {
  const [, ...words] = basename(withoutExtension(script)).split(/[^a-z\d]+/i);
  let name = `bundled${words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('')}`;
  while (!isImported && new RegExp(`\\b${name}\\b`).test(code.text)) name = `_${name}`;
  return name;
}

/** An object that nothing is left of goes too, where it is the last argument. */
function withoutOptions(setup: Written, object: Written, names: string[]): FileEdit[] {
  const edits = names.length
    ? withProperties(object, Object.fromEntries(names.map((name) => [name, undefined])))
    : [];
  const [config, second] = setup.args;
  const isSpent = applyEdits(object.code.text.slice(0, object.end), edits).slice(object.start) === '{}';
  return isSpent && config && second?.node === object.node
    ? [{ file: object.code.file, start: config.end, end: object.end, text: '' }]
    : edits;
}

/** `given` is the object of the stage's settings, if it has one. */
export function gulpBundling(
  pipeline: Pick<Pipeline, 'stage' | 'setup' | 'settings'>,
  given: unknown,
  destinations: string[],
): BundleRemedy {
  return {
    destinations,
    edit(script, settings, isReplaced, changes) {
      const [stage, setup, object] = [pipeline.stage, pipeline.setup, given].map(writtenAs);
      const spent = Object.keys(pipeline.settings).filter(isReplaced);
      if (!stage || !setup || (spent.length && object?.isShared !== false)) return COMPUTED;
      const isImported = stage.code.text.includes(`/${basename(script)}`);
      const name = nameFor(script, stage, isImported);
      const output = object?.property('outFile') ?? object?.property('out');
      const { file } = stage.code;
      const edits = [
        ...(isImported ? [] : importedFrom(stage, name, script)),
        { file, start: stage.start, end: stage.start, text: `${name}(` },
        ...(object ? withoutOptions(setup, object, spent) : []),
        {
          file,
          start: stage.end,
          end: stage.end,
          text: `, ${printed({ ...settings, ...(output && { outFile: new Verbatim(output.text) }) }, stage)})`,
        },
      ];
      return scriptEdit(edits, `hands its output to ${basename(script)}`, changes);
    },
  };
}
