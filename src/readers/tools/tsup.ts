// For declarations, tsup compiles its entries together with the config's `.d.ts` files.
import { readersOfBundle, settingsFor } from '../bundling';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { lineMatching } from '../syntax/script';
import { type Fields, fieldsOf } from '../syntax/values';
import { hasFlag, operandsOf, type Tool, valuesOf } from '../tool';

const TAKES_VALUE =
  /^(-d|--(out-dir|format|target|config|tsconfig|external|global-name|platform|inject|loader|onSuccess|ignore-watch|(env|define)\..*))$/;

function readersOf(site: Site, settings: Fields, repository: Repository): Reader[] {
  const { dts, experimentalDts, entry, entryPoints, tsconfig } = settings;
  if (!dts && !experimentalDts) return [];
  const own = typeof dts === 'string' ? { entry: dts } : fieldsOf(dts ?? experimentalDts);
  return readersOfBundle(
    site,
    {
      tool: 'tsup',
      rootsFromConfig: dts ? 'declarations' : 'all',
      entries: own.entry ?? entry ?? entryPoints,
      tsconfig,
      compilerOptions: { ...fieldsOf(own.compilerOptions), ...(dts ? { target: 'esnext' } : {}) },
      advice:
        'Of the listed files it loads only declarations: to convert it, make the target a `.d.ts` file.',
    },
    repository,
  );
}

export const tsup: Tool = {
  programs: /^tsup(-node)?$/,
  inCommand({ args, site }, repository) {
    const entry = [...operandsOf(args, TAKES_VALUE), ...valuesOf(args, /^--entry(\..*)?$/)].filter((word) =>
      /[./]/.test(word),
    );
    const [tsconfig] = valuesOf(args, /^--tsconfig$/);
    const flags = {
      ...(entry.length && { entry }),
      ...(tsconfig && { tsconfig }),
      ...(hasFlag(args, /^--dts(-only|-resolve)?$/) && { dts: true }),
      ...(hasFlag(args, /^--experimental-dts$/) && { experimentalDts: true }),
    };
    return settingsFor('tsup', valuesOf(args, /^--config$/)[0], site.folder, repository).flatMap((settings) =>
      readersOf(site, { ...settings, ...flags }, repository),
    );
  },
  hint: /['"]tsup['"]|\/tsup\.config\./,
  inScript: (script, folder, repository) =>
    script.objects
      .filter(({ entry, entryPoints }) => entry ?? entryPoints)
      .flatMap((settings) => {
        const line = script.lineOf(settings) || lineMatching(script, /dts/i);
        return readersOf({ file: script.file, line, folder }, settings, repository);
      }),
};
