// tsify adds a config's files to what Browserify bundles, unless it is given `files` of its own.
import { readersOfBundle } from '../bundling';
import { readCompilerLine } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { type Fields, fieldsOf, Unevaluated, isFields, isKnown, leavesOf } from '../syntax/values';
import type { Tool } from '../tool';

function readersOf(site: Site, entries: unknown[], settings: Fields, repository: Repository): Reader[] {
  const project = settings.project ?? settings.p;
  const inline = fieldsOf(project);
  return readersOfBundle(
    site,
    {
      tool: 'tsify',
      rootsFromConfig: settings.files ? 'none' : 'all',
      entries: [...entries, settings.files ?? inline.files ?? []],
      tsconfig: isFields(project) ? false : project,
      compilerOptions: {
        ...fieldsOf(inline.compilerOptions),
        ...settings,
        out: undefined,
        outFile: undefined,
      },
      advice: settings.files ? 'To convert it, take `files` out of the options of tsify.' : undefined,
    },
    repository,
  );
}

const isTypeScript = (value: unknown): boolean => isKnown(value) && /\.tsx?$/.test(value);

export const tsify: Tool = {
  hook: /^\[?tsify\]?$/,
  inCommand({ args, site }, repository) {
    const own = args.slice(args.findIndex((arg) => /^\[?tsify/.test(arg)) + 1);
    const { flags } = readCompilerLine(own.slice(0, Math.max(own.indexOf(']'), 0)));
    return readersOf(site, args.filter(isTypeScript), flags, repository);
  },
  hint: /['"]tsify['"]/,
  inScript({ file, calls }, folder, repository) {
    const entries = calls
      .filter(({ name }) => /browserify|watchify/.test(name))
      .flatMap(({ args }) =>
        leavesOf(args)
          .filter(({ trail }) => !trail.includes('extensions'))
          .map(({ value }) => value),
      )
      .filter(isTypeScript);
    return calls
      .filter(
        ({ name, args: [plugin] }) =>
          name.endsWith('.plugin()') && (plugin instanceof Unevaluated ? plugin.name : plugin) === 'tsify',
      )
      .flatMap(({ args, line }) => readersOf({ file, line, folder }, entries, fieldsOf(args[1]), repository));
  },
};
