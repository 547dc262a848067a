// bunchee finds a source for each name in `exports`, and makes its declarations with rollup-plugin-dts.
import { isDeclarationFile } from '../../file-kinds';
import { resolveWritten } from '../../paths';
import { fieldsOf, UNKNOWN } from '../../syntax/values';
import { flagNotUnderstood, type KnownOptions } from '../known-options';
import { outputsOf } from '../package-entries';
import type { Repository } from '../repository';
import { operandsOf, type Tool, valuesOf } from '../tool';
import { readersOfDtsEntries } from './unbuild';

// From the source of bunchee 6.12.
const FLAGS: KnownOptions = {
  modelled: '--cwd --tsconfig',
  harmless: `--dts --no-dts --dts-bundle -w --watch --clean --no-clean -o --output -f --format -m --minify --runtime
    --target --sourcemap --env --external --no-external --success`,
};

const TAKES_VALUE = /^(-[of]|--(cwd|tsconfig|output|format|runtime|target|env|external|success))$/;

/** `./a` stands for `src/a.ts` or `src/a/index.ts`, and for their variants such as `a.react-server.ts`. */
function sourcesOf(name: string, folder: string, repository: Repository): string[] {
  const found = repository.sources([`src/${name}.*`, `src/${name}/index.*`], folder);
  return found.length
    ? found.filter((file) => !isDeclarationFile(file) && !/\.(test|spec)\./.test(file))
    : [UNKNOWN];
}

export const bunchee: Tool = {
  programs: /^bunchee$/,
  inCommand({ args, site }, repository) {
    const folder = resolveWritten(site.folder, valuesOf(args, /^--cwd$/)[0] ?? '.');
    const manifest = repository.packageAround(folder)?.manifest ?? {};
    const given = operandsOf(args, TAKES_VALUE);
    const isTyped = given.length || outputsOf(manifest).some(isDeclarationFile);
    if (!isTyped || args.includes('--no-dts') || /^(prepare|lint)$/.test(given[0] ?? '')) return [];
    const names = Object.keys(fieldsOf(manifest.exports)).filter((name) =>
      /^\.\/(?!.*\.(json|css)$)/.test(name),
    );
    // A module whose name starts with `_` is shared between the entries, and built like one.
    const inferred = [
      ...['index', ...names.map((name) => name.slice(2))].flatMap((name) =>
        sourcesOf(name, folder, repository),
      ),
      ...repository.sources(['src/**/_*', 'src/**/_*/index.*'], folder),
    ];
    const tsconfig = repository.configFor(valuesOf(args, /^--tsconfig$/)[0], folder);
    const bundle = { tool: 'bunchee', entries: given.length ? given : inferred, tsconfig };
    return readersOfDtsEntries(
      { ...site, folder },
      { ...bundle, doubt: flagNotUnderstood(args, FLAGS) },
      repository,
    );
  },
};
