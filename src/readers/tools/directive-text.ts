// A command that picks directives out of a source, or rewrites them. No config can stand in for their text.
import { hasFlag, type Tool } from '../tool';

const DIRECTIVE = /<reference|reference.{1,12}(path|types|lib)\b/;
/** `/…/d`, `s/…//` and `!/…/` only drop the lines, and so lose nothing when they are gone. */
const DROPS = /\/\s*d;?$|([/|#+,@:])\1[gi]*;?$|^!\//;

export const directiveText: Tool = {
  programs: /^(g?sed|[ef]?grep|rg|g?awk|perl)$/,
  inCommand({ program, args, site }, repository) {
    const isInverted = /grep|rg/.test(program) && hasFlag(args, /^(-\w*v\w*|--invert-match)$/);
    if (isInverted || !args.some((arg) => DIRECTIVE.test(arg) && !DROPS.test(arg))) return [];
    const written = args.filter((arg) => /\.[cm]?[jt]sx?$/.test(arg));
    const entries = repository.sources(written, site.folder).filter(repository.holds);
    const advice = 'That line reads the directives itself. To convert it, make the script do without them.';
    const options = { allowJs: true, types: [] };
    return entries.length
      ? [
          {
            ...site,
            tool: program,
            rootsFromConfig: 'none',
            entries,
            isEachAlone: entries.length > 1 || undefined,
            isOrdered: true,
            readsDirectives: true,
            options,
            advice,
          },
        ]
      : [];
  },
};
