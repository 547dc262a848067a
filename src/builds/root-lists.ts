// A build's paths and globs as the `files`, `include` and `exclude` of a config.
import picomatch from 'picomatch';
import type { Lists } from '../changes/config-lists';
import { unique } from '../collections';
import { isSourceFile } from '../file-kinds';
import { relative, resolveWritten } from '../paths';
import { SHELL_STARS } from '../syntax/values';
import { typesFileFor } from '../workspace/follow';

export type RootLists = Partial<Pick<Lists, 'files' | 'include' | 'exclude'>>;

/** A config knows `*`, `?` and `**`, and no braces. */
function withoutBraces(glob: string): string[] {
  const [, before = '', choices, after = ''] = /^(.*?)\{([^{}]*,[^{}]*)\}(.*)$/.exec(glob) ?? [];
  return choices === undefined
    ? [glob]
    : choices.split(',').flatMap((choice) => withoutBraces(before + choice + after));
}

/**
 * The ways to say `roots`, which count from `folder`, in a config in `home`. The shortest comes first, and the last has
 * `entries` one by one, for an order that no glob gives. The globs stay, so that a new file is still built.
 */
export function rootListsFor(roots: string[], entries: string[], folder: string, home: string): RootLists[] {
  const routeOf = (written: string): string => relative(home, resolveWritten(folder, written));
  const fileOf = (written: string): string => {
    const path = resolveWritten(folder, written);
    return relative(home, isSourceFile(path) ? path : (typesFileFor(path) ?? `${path}.ts`));
  };
  const isGlob = (written: string): boolean => picomatch.scan(written.replaceAll('\\', '/')).isGlob;
  // Without its globstar option, a shell takes two stars for one.
  const readings = unique(['*', '**'].map((stars) => roots.join('\0').replaceAll(SHELL_STARS, stars)));
  return readings.flatMap((reading): RootLists[] => {
    const patterns = reading.split('\0').flatMap(withoutBraces);
    const wanted = patterns.filter((one) => !one.startsWith('!'));
    const exclude = patterns.filter((one) => one.startsWith('!')).map((one) => routeOf(one.slice(1)));
    const include = unique(wanted.filter(isGlob).map(routeOf));
    const files = unique(wanted.filter((one) => !isGlob(one)).map(fileOf));
    if (!include.length) return [{ files }];
    const globs = { include, ...(exclude.length > 0 && { exclude }) };
    return [
      { ...(files.length > 0 && { files }), ...globs },
      { files: unique([...entries.map((file) => relative(home, file)), ...files]), ...globs },
    ];
  });
}
