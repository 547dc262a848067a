// unbuild, pkgroll and bunchee make declarations with rollup-plugin-dts, from the sources behind package.json's paths.
import { unique } from '../../collections';
import { withoutExtension } from '../../file-kinds';
import { readersOfBundle, settingsFor } from '../bundling';
import { fieldsOf, isFields, isKnown, listOf, textsOf } from '../syntax/values';
import { type Tool, valuesOf } from '../tool';

export const unbuild: Tool = {
  programs: /^(unbuild|pkgroll|bunchee)$/,
  inCommand({ program, args, site }, repository) {
    const { main, module, types, typings, exports } = repository.packageAround(site.folder)?.manifest ?? {};
    const outputs = textsOf([main, module, types, typings, exports]).filter(isKnown);
    const inferred = unique(
      outputs.map((path) => withoutExtension(path).replace(/^(\.\/)?[^/]+\/((esm?|cjs|types)\/)?/, 'src/')),
    );
    const isTyped = outputs.some((path) => /\.d\.[cm]?ts$/.test(path));
    const all =
      program === 'unbuild'
        ? settingsFor('build', valuesOf(args, /^--config$/)[0], site.folder, repository, 'unbuild')
        : [{}];
    return all.flatMap(({ entries, declaration = isTyped, rollup }: Record<string, unknown>) => {
      // An entry that is a folder goes to mkdist, which takes each file alone.
      const inputs = listOf(entries)
        .map((entry) => (isFields(entry) ? entry.input : entry))
        .filter((input) => !(isKnown(input) && input.endsWith('/')));
      if (!declaration || (entries && !inputs.length)) return [];
      const { tsconfig = valuesOf(args, /^--tsconfig$/)[0], compilerOptions } = fieldsOf(
        fieldsOf(rollup).dts,
      );
      const bundle = {
        tool: program,
        rootsFromConfig: 'declarations' as const,
        entries: entries ? inputs : inferred,
        tsconfig,
        looksFromEntry: true,
      };
      return readersOfBundle(
        site,
        { ...bundle, compilerOptions: { target: 'esnext', ...fieldsOf(compilerOptions) } },
        repository,
      );
    });
  },
};
