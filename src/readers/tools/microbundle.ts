// microbundle brings rollup-plugin-typescript2, and gives it the entries as default `files`. Read: 0.15.
import { isJavaScriptFile } from '../../file-kinds';
import { flagNotUnderstood, type KnownOptions } from '../known-options';
import { isKnown, listOf } from '../../syntax/values';
import { hasFlag, operandsOf, type Tool, valuesOf } from '../tool';
import { folderOption } from './rollup/plugin';
import { typescript2 } from './rollup/typescript2';

const KNOWN: KnownOptions = {
  modelled: '--cwd --tsconfig',
  entries: '-i --entry',
  harmless: `-o --output -f --format -w --watch --pkg-main --no-pkg-main --target --external --globals --define --alias
    --compress --no-compress --strict --name --sourcemap --no-sourcemap --raw --jsx --jsxFragment --jsxImportSource
    --generateTypes --no-generateTypes --css --css-modules --workers --visualize`,
};

const DEFAULT_ENTRIES = ['src/index', 'index'].flatMap((name) =>
  ['ts', 'tsx', 'js'].map((end) => `${name}.${end}`),
);

export const microbundle: Tool = {
  programs: /^microbundle(-crl)?$/,
  inCommand({ args, site, program }, repository) {
    const folder = folderOption(valuesOf(args, /^--cwd$/)[0], site.folder);
    const { source, types, typings } = repository.packageAround(folder)?.manifest ?? {};
    const named = [
      ...operandsOf(args, /^(-[io]|--(entry|output|tsconfig))$/).filter((one) => /\.[jt]sx?$|\*/.test(one)),
      ...valuesOf(args, /^(-i|--entry)$/),
    ];
    const fallback = DEFAULT_ENTRIES.filter((one) => repository.holds(`${folder}/${one}`)).slice(0, 1);
    const entries = [named, listOf(source).filter(isKnown)].find(({ length }) => length) ?? fallback;
    const files = repository.sources(entries, folder);
    const wantsTypes = Boolean(types ?? typings) || hasFlag(args, /^--generateTypes$/);
    if (entries.every(isKnown) && files.every(isJavaScriptFile) && !wantsTypes) return [];
    const settings = {
      tsconfig: valuesOf(args, /^--tsconfig$/)[0],
      tsconfigDefaults: {
        compilerOptions: { declaration: true, allowJs: true, jsx: 'preserve' },
        files: files.filter((file) => !isJavaScriptFile(file)),
      },
      tsconfigOverride: { compilerOptions: { module: 'esnext', target: 'esnext' } },
    };
    const advice =
      'Unless the config has an "include", microbundle loads the entries alone. To convert it, add one.';
    const doubt = flagNotUnderstood(args, KNOWN);
    return typescript2(
      { tool: program, site: { ...site, folder }, entries, settings, doubt, advice },
      repository,
    );
  },
};
