// Some bundlers have no list of entries. They build the sources behind the paths in package.json.
import { isDeclarationFile, isSourceFile, withoutExtension } from '../file-kinds';
import { type Fields, fieldsOf, isKnown, textsOf, UNKNOWN } from '../syntax/values';
import type { Repository } from './repository';

const OUTPUT_FIELDS = ['main', 'module', 'types', 'typings', 'exports', 'bin'];

/** The code and declarations that a package announces. */
export function outputsOf(manifest: Fields): string[] {
  return [manifest, fieldsOf(manifest.publishConfig)]
    .flatMap((fields) => textsOf(OUTPUT_FIELDS.map((name) => fields[name])))
    .filter((path) => isKnown(path) && (isSourceFile(path) || /[*/]$/.test(path)));
}

/** The source in `sourceFolder` whose path ends most like the output's, or else `UNKNOWN`. */
export function sourceBehind(output: string, sourceFolder: string, repository: Repository): string {
  const sources = repository
    .filesIn(sourceFolder)
    .filter((file) => isSourceFile(file) && !isDeclarationFile(file))
    .toSorted((a, b) => a.split('/').length - b.split('/').length);
  const parts = withoutExtension(output).split('/');
  const endings = parts.map((_, at) => `/${parts.slice(at).join('/')}`);
  const found = endings.flatMap((ending) =>
    sources.filter((file) => withoutExtension(file).endsWith(ending)),
  );
  return found[0] ?? UNKNOWN;
}
