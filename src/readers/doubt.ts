// A build file that names sources in a way that no tool here understands counts as compiling them, with no config.
import { groupBy } from '../collections';
import { basename, resolveWritten } from '../paths';
import { readTextOrEmpty } from '../workspace/read';
import { adviseInDoubt } from './advice';
import { handedOverBy, type Handed } from './commands/in-scripts';
import type { Call } from './commands/programs';
import { HARMLESS_PROGRAM, isHarmless } from './harmless';
import type { Reader } from './reader';
import type { Repository } from './repository';
import type { Script } from './syntax/script';
import { Foreign, UNKNOWN } from './syntax/values';
import { operandsOf, type Site } from './tool';
import { chainOf } from './tools/gulp';

const SOURCE = new RegExp(
  `!?[\\w@~.*/\\\\${UNKNOWN}-]*[\\w*]\\.(?:[cm]?tsx?\\b|\\{[\\w,]*ts[\\w,]*\\})(?![\\w.(-])`,
  'g',
);
const NOT_AN_INPUT = /^(-[oc]|--(out|dest|config|ignore|exclude|watch)[\w-]*)$/i;

export const MENTIONS_COMPILER = /\btsc\b|(require\(|from )['"]typescript['"]/;
export const TASK_RUNNER = /\/((grunt|gulp|jake)file[^/]*|[^/]*\.jake|(grunt|gulp)[\w.-]*\/.*)$/i;
const BUILD_SCRIPT = /\/(build|make|compile|bundle)[\w.-]*$/i;

export const sourcesNamedIn = (text: string): string[] => text.match(SOURCE) ?? [];

function inDoubt(site: Site, written: string[], repository: Repository, isEachAlone?: true): Reader[] {
  // A name whose folder is put in front elsewhere may be any file of that name.
  const isLost = (path: string): boolean =>
    !/^[!./]|\*/.test(path) && !repository.sources([path], site.folder).length;
  const entries = repository.sources(
    written.map((path) => (isLost(path) ? `**/${path}` : path)),
    site.folder,
  );
  const options = { lib: ['es5'], types: [], allowJs: true };
  const reader: Reader = {
    ...site,
    tool: 'an unknown tool',
    takes: 'none',
    entries,
    isEachAlone,
    isOrdered: true,
    options,
  };
  return entries.length ? [adviseInDoubt(reader, repository)] : [];
}

export function doubtsAboutCall({ program, args, site }: Call, repository: Repository): Reader[] {
  const operands = operandsOf(args, NOT_AN_INPUT);
  const [script = ''] = operands;
  const isOwnCompiler =
    program === 'node' &&
    /\.[cm]?js$/.test(script) &&
    MENTIONS_COMPILER.test(readTextOrEmpty(resolveWritten(site.folder, script)));
  if (
    !isOwnCompiler &&
    (HARMLESS_PROGRAM.test(program) || [program, script.replace(/.*[./].*/, '')].some(isHarmless))
  ) {
    return [];
  }
  const attached = args.filter((arg) => /^--[\w-]+=/.test(arg) && !NOT_AN_INPUT.test(arg.replace(/=.*/, '')));
  return inDoubt(site, [...operands, ...attached].flatMap(sourcesNamedIn), repository);
}

/** For a compiler whose files come from a loop or a pipe: whatever else the same text lists. */
export function doubtsAboutLoop({ site }: Call, around: Call[], repository: Repository): Reader[] {
  const listing = around.filter((call) =>
    /^(for|foreach|find|ls|dir|git|get-childitem)$/i.test(call.program),
  );
  const written = listing.flatMap(({ program, args }) =>
    args.flatMap(sourcesNamedIn).map((name) => (program === 'find' ? `${args[0]}/**/${name}` : name)),
  );
  return inDoubt(site, written, repository, true);
}

/** A Gulp stream goes by what it is piped into. */
function isHarmlessStream(source: Foreign, { calls }: Script): boolean {
  const stages = calls
    .filter((call) => call.name.endsWith('.pipe()') && chainOf(call).includes(source))
    .map(({ args }) => args[0]);
  const isPlumbing = (name: string): boolean =>
    /plumber|sourcemaps|cache|changed|newer|filter|size|concat|\bif\b|tap|print/i.test(name);
  return (
    stages.length > 0 &&
    stages.every((stage) => stage instanceof Foreign && (isHarmless(stage.name) || isPlumbing(stage.name)))
  );
}

export function doubtsAboutScript(
  script: Script,
  folder: string,
  understood: Reader[],
  repository: Repository,
): Reader[] {
  const { file, text, calls } = script;
  const path = file.slice(repository.workspace.root.length);
  const usesOtherTool = calls.some(
    ({ name }) =>
      HARMLESS_PROGRAM.test(/^@?([\w-]+)/.exec(name)?.[1] ?? '') &&
      text.includes(`${name.split(/[.(]/)[0]}'`),
  );
  const isSettings = /\.conf(ig)?\./.test(basename(file));
  if (
    !TASK_RUNNER.test(path) &&
    (isSettings || !(MENTIONS_COMPILER.test(text) || (BUILD_SCRIPT.test(path) && !usesOtherTool)))
  ) {
    return [];
  }

  const claimed = new Set(understood.flatMap(({ entries }) => entries));
  const isDoubtful = ({ value, trail, call }: Handed): boolean => {
    if (!call) return TASK_RUNNER.test(path) && ![basename(file), ...trail].some(isHarmless);
    if (/(^|\.)src\(\)$/.test(call.name)) return !isHarmlessStream(call, script);
    // Under `initConfig`, a key that names no task holds values for templates.
    const isCommand =
      /\s/.test(value) && value.split(/\s+/, 3).some((word) => HARMLESS_PROGRAM.test(basename(word)));
    const [first] = call.args;
    const program =
      typeof first === 'string' && first !== value && !sourcesNamedIn(first).length ? basename(first) : '';
    return (
      !isCommand &&
      ![call.name, program, ...trail.slice(0, 1), ...trail.slice(1).filter((key) => key !== 'src')].some(
        isHarmless,
      )
    );
  };
  const named = handedOverBy(script).filter(
    (handed) => sourcesNamedIn(handed.value).length && isDoubtful(handed),
  );
  return [...groupBy(named, ({ call, trail }) => `${call?.line} ${call?.name} ${trail.join()}`).values()]
    .flatMap((group) =>
      inDoubt(
        { file, folder, line: group[0]?.line ?? 1 },
        group.flatMap(({ value }) => sourcesNamedIn(value)),
        repository,
      ),
    )
    .filter(({ entries }) => ![entries].flat().every((entry) => claimed.has(entry)));
}

/** For a build file in a language that isn't read here. Lines that follow each other make one list. */
export function doubtsAboutText(file: string, folder: string, repository: Repository): Reader[] {
  const lists: { line: number; last: number; written: string[] }[] = [];
  for (const [index, text] of readTextOrEmpty(file).split('\n').entries()) {
    const written =
      /^\s*(#|\/\/|<!--)/.test(text) ||
      (isHarmless(text.replace(SOURCE, '').replace(/--?\w+(\W+\S+\.js)?/g, '')) && !/\btsc\b/.test(text))
        ? []
        : sourcesNamedIn(text);
    if (!written.length) continue;
    const open = lists.at(-1);
    if (open?.last === index - 1 && !/\btsc\b/.test(text)) {
      Object.assign(open, { last: index, written: [...open.written, ...written] });
    } else lists.push({ line: index + 1, last: index, written });
  }
  return lists.flatMap(({ line, written }) => inDoubt({ file, line, folder }, written, repository));
}
