// The libs that a file's header asks for in place of the usual ones.
import type { ConfigFile } from '../changes/config-file';
import { effectiveList } from '../changes/config-lists';
import { wordOf } from '../changes/config-options';
import { uniqueBy } from '../collections';
import type { Program } from '../compiler/compiler';
import type { Directive } from '../directives/parse';
import { hasKeepComment } from '../directives/suppressions';
import { editSource } from '../edits/source-edit';
import { basename } from '../paths';
import { isWorker } from '../projects/init';
import type { Source } from '../workspace/scan';
import type { Step } from './split';

const OF_A_HOST = /^(dom|scripthost|webworker\.importscripts)\b/i;

const ofKind = ({ directives }: Source, kind: Directive['kind']): Directive[] =>
  directives.filter((one) => one.kind === kind && !one.flaw);

const replacesLibs = (source: Source): boolean =>
  ofKind(source, 'no-default-lib').length > 0 && ofKind(source, 'lib').length > 0;

/** A header that the user has marked in part is left whole. */
export const needsOwnLibs = (source: Source): boolean =>
  (isWorker(source.directives) || replacesLibs(source)) &&
  !source.directives.some(
    (one) => /lib$/.test(one.kind) && (one.preserve || hasKeepComment(source.text, one)),
  );

/** The middle of the name of their config. */
export function nameForLibs(sources: Source[]): string {
  const other = sources.find(({ directives }) => !isWorker(directives));
  return other ? (/[\w-]+/.exec(basename(other.path))?.[0] ?? 'own') : 'worker';
}

/** The libs that a config lists, or else those of its target. */
export function libsOf(config: ConfigFile, { files, configLibs }: Program): string[] {
  const defaults = files.get(configLibs[0] ?? '')?.references.map(({ value }) => value);
  return effectiveList(config, 'lib') ?? defaults ?? [wordOf(config, 'target') ?? 'es5'];
}

/** Those that the headers name, and of the `usual` ones the language's, unless every header switches them off. */
export function libsFor(sources: Source[], usual: string[]): string[] {
  const named = sources.flatMap((source) => ofKind(source, 'lib')).map(({ value }) => value);
  const namesLanguage = named.some((name) => /^es(\d+|next)$/i.test(name));
  const kept =
    sources.every(replacesLibs) && namesLanguage ? [] : usual.filter((name) => !OF_A_HOST.test(name));
  // The page's libs for iterating have their match in the worker's.
  const iterables =
    sources.some(({ directives }) => isWorker(directives)) && !sources.every(replacesLibs)
      ? usual.filter((name) => /^dom\.iterable$/i.test(name)).map(() => 'webworker.iterable')
      : [];
  return uniqueBy([...kept, ...named, ...iterables], (name) => name.toLowerCase());
}

/** The other transforms take the rest of the header, once the config says the same. */
export function stepsToDropSwitch(sources: Source[]): Step[] {
  return sources.filter(replacesLibs).map((source) => {
    const { path: file, text } = source;
    const remove = ofKind(source, 'no-default-lib');
    const edited = editSource(text, { remove, othersStay: true, keepTsIgnore: false });
    const why = 'Its config now has just the libs that it asks for.';
    return { file, why, edits: [{ file, start: 0, end: text.length, text: edited }] };
  });
}
