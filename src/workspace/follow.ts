// Follows a file's relative references and imports the way a tool without the project's config would.
import { reachable } from '../collections';
import { isTrivia, readHeader, tokensOf } from '../directives/comments';
import { parseDirectives } from '../directives/parse';
import { isSourceFile, runtimeExtension, withoutExtension } from '../file-kinds';
import { dirname, isFile, isInNodeModules, isRelativeSpecifier, realPath, resolveWritten } from '../paths';
import { readTextOrEmpty } from './read';

/** The file that supplies the types for `path`, which may name JavaScript, a folder, or lack its extension. */
export function typesFileFor(path: string): string | undefined {
  const stem = withoutExtension(path);
  const ts = runtimeExtension(path).replace('js', 'ts');
  const candidates = [
    ...(/\.[cm]?tsx?$/.test(path) ? [path] : []),
    ...[ts, '.tsx', `.d${ts}`].map((extension) => stem + extension),
    ...(isSourceFile(path) ? [path] : [`${path}.js`]),
    ...['.ts', '.tsx', '.d.ts', '.js'].map((extension) => `${path}/index${extension}`),
  ];
  const found = candidates.find(isFile);
  return found && realPath(found);
}

function importedSpecifiers(text: string): string[] {
  const specifiers: string[] = [];
  let [beforeLast, last] = ['', ''];
  for (const token of tokensOf(text, readHeader(text).end)) {
    if (isTrivia(token)) continue;
    const keyword = last === '(' ? beforeLast : last;
    if (token.type === 'StringLiteral' && /^(from|import|require)$/.test(keyword)) {
      specifiers.push(token.value.slice(1, -1));
    }
    [beforeLast, last] = [last, token.value];
  }
  return specifiers;
}

/** The entries and every file outside node_modules that they lead to. `aliased` resolves `#name` imports. */
export function filesReachedFrom(entries: string[], aliased: () => string[] = () => []): Set<string> {
  return reachable(entries, (file) => {
    const text = readTextOrEmpty(file);
    const referenced = parseDirectives(text, file)
      .filter(
        ({ kind, value, flaw }) =>
          !flaw && (kind === 'path' || (kind === 'types' && isRelativeSpecifier(value))),
      )
      .map(({ value }) => value);
    const imported = importedSpecifiers(text);
    return [...referenced, ...imported.filter(isRelativeSpecifier)]
      .flatMap((written) => typesFileFor(resolveWritten(dirname(file), written)) ?? [])
      .concat(imported.some((specifier) => specifier.startsWith('#')) ? aliased() : [])
      .filter((found) => !isInNodeModules(found));
  });
}
