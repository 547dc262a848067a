// pkgroll makes each declaration file that package.json names from its source, with rollup-plugin-dts.
import { isDeclarationFile } from '../../file-kinds';
import { resolveWritten } from '../../paths';
import { textsOf } from '../../syntax/values';
import { flagNotUnderstood, type KnownOptions } from '../known-options';
import { outputsOf, sourceBehind } from '../package-entries';
import { type Tool, valuesOf } from '../tool';
import { readersOfDtsEntries } from './unbuild';

// From the source of pkgroll 2.28.
const FLAGS: KnownOptions = {
  modelled: '-p --tsconfig --src --srcdist',
  entries: '-i --input',
  harmless: `--dist -m --minify -t --target -w --watch --env --define --export-condition --sourcemap --packagejson
    --clean-dist --license`,
};

export const pkgroll: Tool = {
  programs: /^pkgroll$/,
  inCommand({ args, site }, repository) {
    const manifest = repository.packageAround(site.folder)?.manifest ?? {};
    const outputs = [
      ...outputsOf(manifest),
      ...textsOf(manifest.imports),
      ...valuesOf(args, /^(-i|--input)$/),
    ];
    const given = valuesOf(args, /^--src(dist)?$/).map((pair) => pair.replace(/:[^:]*$/, ''));
    const folders = (given.length ? given : ['src']).map((path) => resolveWritten(site.folder, path));
    const entries = outputs
      .filter(isDeclarationFile)
      .flatMap((output) => folders.map((folder) => sourceBehind(output, folder, repository)));
    const tsconfig = repository.configFor(valuesOf(args, /^(-p|--tsconfig)$/)[0], site.folder);
    const doubt = flagNotUnderstood(args, FLAGS);
    return readersOfDtsEntries(site, { tool: 'pkgroll', entries, tsconfig, doubt }, repository);
  },
};
