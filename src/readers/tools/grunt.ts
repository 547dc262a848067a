// grunt-ts and grunt-typescript compile each target's files.
import { basename } from '../../paths';
import { withoutExtension } from '../../file-kinds';
import { adviseConfig } from '../advice';
import { compilerOptions, readCompilerLine } from '../options';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import type { Script } from '../../syntax/script';
import { type Fields, fieldsOf, isFields, isKnown, listOf, textOf, textsOf } from '../../syntax/values';
import type { Tool } from '../tool';
import { listFromConfig } from './grunt-config';

/** Grunt's ways to write a target's files, as pairs of a destination and its sources. */
function filesOf(target: Fields): [unknown, string[]][] {
  const { src, cwd, files, dest, out } = target;
  if (src) {
    return [
      [out ?? dest, textsOf(src).map((glob) => (isKnown(cwd) ? glob.replace(/^!?/, `$&${cwd}/`) : glob))],
    ];
  }
  return listOf(files).flatMap((one): [unknown, string[]][] => {
    if (!isFields(one)) return [[undefined, textsOf(one)]];
    return one.src ? filesOf(one) : Object.entries(one).map(([to, from]) => [to, textsOf(from)]);
  });
}

const passingOn = (config: string): string => `tsconfig: { tsconfig: '${config}', passThrough: true }`;

function readersOf(
  site: Site,
  tool: string,
  target: Fields,
  shared: Fields,
  repository: Repository,
): Reader[] {
  const settings = { ...shared, ...fieldsOf(shared.options), ...target, ...fieldsOf(target.options) };
  const { flags } = readCompilerLine(textOf(settings.additionalFlags).split(/\s+/));
  const given = isFields(settings.tsconfig) ? (settings.tsconfig.tsconfig ?? '.') : settings.tsconfig;
  const [config] = repository.configsAt(given === true ? '.' : given, site.folder);
  const isPassedOn = Boolean(fieldsOf(settings.tsconfig).passThrough);
  // Otherwise it copies options to a command line, and before 6 it knows neither of these.
  const unseen =
    config && !isPassedOn && !repository.isAtLeast('grunt-ts', site.folder, 6)
      ? { types: null, lib: null }
      : undefined;
  const groups = isPassedOn ? [] : filesOf(target);
  if (config && !groups.length) groups.push([undefined, []]);
  return groups.flatMap(([to, written]): Reader[] => {
    const outFile = typeof to === 'string' && to.endsWith('.js') ? to : undefined;
    const own = compilerOptions(
      {
        ...settings,
        ...flags,
        out: undefined,
        outFile: outFile ?? settings.out ?? settings.outFile ?? flags.outfile ?? flags.out,
        outfile: undefined,
      },
      site.folder,
    );
    const options = (own ?? unseen) && { ...unseen, ...own };
    const patterns = [...written, ...textsOf(settings.references)];
    const listed =
      config && !isPassedOn ? listFromConfig(config, patterns, own, site.folder, repository) : undefined;
    const rootsFromConfig = config && !listed ? 'all' : 'none';
    const roots = listed ?? repository.roots(patterns, site.folder);
    const reader: Reader = { ...site, tool, config, rootsFromConfig, ...roots, options };
    if (rootsFromConfig === 'none' && !roots.entries.length) return [];
    const advised = adviseConfig(reader, repository, tool === 'grunt-ts' ? passingOn : undefined);
    // It rewrites the `reference` file, and for joined output compiles nothing else.
    const entries = repository.sources(textsOf(settings.reference), site.folder);
    const advice = `${advised.advice} Remove \`reference\` there too.`;
    return entries.length
      ? [
          { ...site, tool, config, rootsFromConfig: 'none', entries, options, advice },
          { ...advised, advice },
        ]
      : [advised];
  });
}

/** Each plugin's settings, from `initConfig`, from `config('ts', …)`, or from a file named after the task. */
function tasksIn({ file, calls, exported }: Script): [string, Fields][] {
  const set = calls
    .filter(({ name }) => /\.config(\.set)?\(\)$/.test(name))
    .map(({ args: [name, value] }) => ({ [textOf(name)]: value }));
  const whole = calls
    .filter(({ name }) => /(initConfig|config\.(init|merge))\(\)$/.test(name))
    .map(({ args }) => fieldsOf(args[0]));
  return [...whole, ...set, fieldsOf(exported), { [basename(withoutExtension(file))]: exported }].flatMap(
    (holder) =>
      ['ts', 'typescript'].flatMap((task): [string, Fields][] =>
        isFields(holder[task]) ? [[`grunt-${task}`, holder[task]]] : [],
      ),
  );
}

export const grunt: Tool = {
  hint: /grunt|\/(tasks|options)\/(ts|typescript)\.js/i,
  inScript: (script, folder, repository) =>
    tasksIn(script).flatMap(([tool, task]) =>
      Object.entries(task)
        .filter(([name]) => name !== 'options')
        .flatMap(([, written]) => {
          const target = isFields(written) ? written : { src: written };
          const line = script.lineOf(written) || script.lineOf(task) || 1;
          return readersOf(
            { file: script.file, line, folder },
            tool,
            target,
            { options: task.options },
            repository,
          );
        }),
    ),
};
