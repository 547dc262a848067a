// A build that looks for directives with a pattern of its own, to join files in their order. No config can tell it that.
import { handedOverBy } from '../commands/in-scripts';
import { isHarmless } from '../harmless';
import { lineMatching } from '../../syntax/script';
import type { Tool } from '../tool';

/** A regular expression that takes the path out of a directive. */
const PATTERN = /reference(?:[ +*]|\\+s)+path[^\n(]{1,30}\((?!\?[:=!])[^\n]*?\)/;

export const concatenation: Tool = {
  hint: PATTERN,
  inScript(script, folder, repository) {
    const written = handedOverBy(script)
      .filter(
        ({ value, call, trail }) =>
          /^\S+\.[jt]sx?$/.test(value) &&
          !trail.some(isHarmless) &&
          !/dest|write|watch|del|concat\(\)$/i.test(call?.name ?? ''),
      )
      .map(({ value }) => value);
    const entries = repository.sources(written, folder).filter((file) => repository.holds(file));
    const site = { file: script.file, line: lineMatching(script, PATTERN), folder };
    const advice =
      'That line reads the directives itself. To convert it, let `tsc -p tsconfig.json` with `outFile` join the files instead.';
    return entries.length
      ? [
          {
            ...site,
            tool: 'a search for directives',
            rootsFromConfig: 'none',
            entries,
            isEachAlone: true,
            isOrdered: true,
            readsDirectives: true,
            options: { allowJs: true, types: [] },
            advice,
          },
        ]
      : [];
  },
};
