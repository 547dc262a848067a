// rollup-plugin-dts and rolldown-plugin-dts join hand-written declarations as text. Their `path` and `types`
// directives go into the bundle, whose users have no other way to the targets.
import { memoize, reachable } from '../collections';
import { isDeclarationFile, isSourceFile, withoutExtension } from '../file-kinds';
import { dirname, isRelativeSpecifier, resolveWritten } from '../paths';
import { importedSpecifiers, typesFileFor } from '../workspace/follow';
import { chosenBy } from './config-roots';
import type { Reader, Site } from './reader';
import type { Repository } from './repository';

type Bundler = Site & Pick<Reader, 'tool' | 'config'>;

/** Built declarations are nobody's sources. */
export function readersOfJoined(bundler: Bundler, files: string[], repository: Repository): Reader[] {
  const { tool, file, line, range, folder, config } = bundler;
  const entries = files.filter((one) => isDeclarationFile(one) && repository.holds(one));
  const reader: Reader = {
    ...{ tool, file, line, range, folder, config, entries },
    rootsFromConfig: 'none',
    isEachAlone: true,
    readsDirectives: true,
    options: { ...(!config && { lib: ['es5'] }), types: [] },
    advice: 'It copies the directive into the bundled declarations, whose users need it.',
  };
  return entries.length ? [reader] : [];
}

/** Gives the repository's files that a file imports, by a relative path or through the config's `paths`. */
function importFinder(config: string | undefined, repository: Repository): (file: string) => string[] {
  const hasAliases = ['paths', 'baseUrl'].some(
    (key) => key in repository.inherited(config, 'compilerOptions'),
  );
  const sources = hasAliases && config ? repository.filesIn(dirname(config)).filter(isSourceFile) : [];
  // Whatever an alias stands for, the file's path ends as the rest of the specifier does.
  const behindAlias = memoize((specifier: string): string[] => {
    const end = `/${specifier.replace(/^[^/]*\/|^[@~#]/, '').replace(/\.[cm]?[jt]sx?$/, '')}`;
    return sources.filter((one) =>
      withoutExtension(one)
        .replace(/\/index$/, '')
        .endsWith(end),
    );
  });
  return (file) =>
    importedSpecifiers(repository.textOf(file)).flatMap((specifier) =>
      isRelativeSpecifier(specifier)
        ? (typesFileFor(resolveWritten(dirname(file), specifier), repository.holds) ?? [])
        : behindAlias(specifier),
    );
}

/** For the declarations that the entries of a bundler's reader are, or import. */
export function readersOfImportedDeclarations(reader: Reader, repository: Repository): Reader[] {
  const { config, entries } = reader;
  const sources = (): string[] =>
    repository.files().filter((one) => isSourceFile(one) && !isDeclarationFile(one));
  const starts = entries !== 'any' ? entries : config ? chosenBy(config, sources(), repository) : [];
  return readersOfJoined(reader, [...reachable(starts, importFinder(config, repository))], repository);
}
