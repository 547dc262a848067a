import type * as Deno from '../src/deno';
import { isSourceFile } from '../src/file-kinds';
import type { EditTransform, KeptDirective } from '../src/plan/transform';

/** A file that Deno only imports, or that a command gives it, stays for one of the last two. */
const mayBeDenos = ({ source, directive, keep }: KeptDirective): boolean =>
  !directive.flaw &&
  isSourceFile(source.path) &&
  ['deno', 'published', 'used-without-config', 'no-project'].includes(keep.reason);

// It edits configs that no jscodeshift runner knows of, so it has no default export.
export const denoToConfig: EditTransform = {
  name: 'deno-to-config',
  description: 'move a directive to "compilerOptions" in deno.json',
  byDefault: false,
  finishes: true,
  takesUp: ['deno'],
  form: 'edits',
  turn: 'after',
  propose(request) {
    const { kept, changes, isDeclined } = request;
    const sites = kept.filter((site) => mayBeDenos(site) && !isDeclined(site.source.path));
    // Loading takes long, and what stays for the sake of a deno command says so.
    const hasDeno =
      sites.some(({ keep }) => keep.reason === 'deno' || /\bdeno\b/i.test(keep.message)) ||
      (sites.length > 0 && changes.files().some((file) => /\/(deno|jsr)\.jsonc?$/.test(file)));
    if (!hasDeno) return { proposals: [] };
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on demand
    const { proposeDenoConfigs } = require('../src/deno') as typeof Deno;
    return proposeDenoConfigs(sites, request);
  },
};
