// Pairs the directives that a scan found with the references that a compiler did.
import { groupBy } from '../collections';
import { isAtLeast, type LoadedFile, type Reference } from '../compiler/compiler';
import { asCompilerReads } from '../edits/encoding';
import type { Source } from '../workspace/scan';

/** For each directive of the source, the reference that it is in `file`; none where it is read as a comment. */
export function referencesFor(source: Source, file: LoadedFile, version: string): (Reference | undefined)[] {
  const unclaimed = groupBy(file.references, ({ kind, value }) => `${kind} ${value}`);
  return source.directives.map(({ flaw, kind, value }) => {
    const mayBeLive = !flaw || (flaw === 'unclosed' && isAtLeast(version, 7));
    const key = `${kind} ${asCompilerReads({ text: value, encoding: source.encoding })}`;
    return mayBeLive ? unclaimed.get(key)?.shift() : undefined;
  });
}
