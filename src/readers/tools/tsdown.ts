// For declarations, tsdown compiles its entries and nothing of the config's files, and reports no type errors.
import { readersOfBundle, settingsFor } from '../bundling';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { type Fields, fieldsOf } from '../syntax/values';
import { hasFlag, operandsOf, type Tool, valuesOf } from '../tool';

const TAKES_VALUE =
  /^(-[cdflF]|--(out-dir|format|target|config(-loader)?|tsconfig|external|platform|on-success|copy|env\..*))$/;

/** Unless told, it writes declarations where the package or the config announces some. */
function isWantedIn(folder: string, tsconfig: unknown, repository: Repository): boolean {
  const { types, typings, exports } = repository.packageAround(folder)?.manifest ?? {};
  const config = repository.configFor(tsconfig, folder);
  const options = repository.inherited(config, 'compilerOptions');
  return (
    Boolean(types ?? typings ?? options.declaration) || JSON.stringify(exports ?? '').includes('"types"')
  );
}

function readersOf(
  site: Site,
  { dts, entry = 'src/index.ts', tsconfig }: Fields,
  repository: Repository,
): Reader[] {
  const own = fieldsOf(dts);
  if (!(dts ?? isWantedIn(site.folder, tsconfig, repository)) || own.oxc) return [];
  return readersOfBundle(
    site,
    {
      tool: 'tsdown',
      rootsFromConfig: (own.eager ?? own.build ?? own.tsgo) ? 'all' : 'none',
      entries: entry,
      tsconfig: own.tsconfig ?? tsconfig,
      compilerOptions: own.compilerOptions,
      advice:
        'To convert it, set `dts: { eager: true }` in the config of tsdown, in place of any `--dts` flag.',
    },
    repository,
  );
}

export const tsdown: Tool = {
  programs: /^tsdown$/,
  inCommand({ args, site }, repository) {
    const entry = operandsOf(args, TAKES_VALUE).filter((word) => /[./]/.test(word));
    const [tsconfig] = valuesOf(args, /^--tsconfig$/);
    const flags = {
      ...(entry.length && { entry }),
      ...(tsconfig && { tsconfig }),
      ...(hasFlag(args, /^--(no-)?dts$/) && { dts: !args.includes('--no-dts') }),
    };
    return settingsFor('tsdown', valuesOf(args, /^(-c|--config)$/)[0], site.folder, repository).flatMap(
      (settings) => readersOf(site, { ...settings, ...flags }, repository),
    );
  },
  hint: /['"]tsdown(\/config)?['"]|\/tsdown\.config\./,
  inScript: (script, folder, repository) =>
    script.objects
      .filter(({ entry }) => entry)
      .flatMap((settings) =>
        readersOf({ file: script.file, line: script.lineOf(settings), folder }, settings, repository),
      ),
};
