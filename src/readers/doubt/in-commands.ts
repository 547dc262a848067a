// Commands that name sources and whose program is not known here, and compiler lines whose files are not.
import { isDeclarationFile } from '../../file-kinds';
import { resolveWritten } from '../../paths';
import { dependenciesOf, findInstalled } from '../../workspace/packages';
import { adviseIgnoring } from '../advice';
import type { Call } from '../commands/programs';
import type { Reader, Site } from '../reader';
import type { Repository } from '../repository';
import { fieldsOf, isKnown, UNKNOWN } from '../../syntax/values';
import { operandsOf } from '../tool';
import { inDoubt, MENTIONS_COMPILER, sourcesNamedIn } from './reader';

const NOT_AN_INPUT = /^(-[oc]|--(out|dest|config|ignore|exclude|watch)[\w-]*)$/i;
const LISTS_FILES = /^(find|ls|dir|get-childitem)$/i;
const ANY_SOURCE = '**/*.{ts,tsx,mts,cts}';

/** Whether the installed package that brings the program depends on the compiler. */
function hasCompiler(program: string, folder: string, repository: Repository): boolean {
  return repository.changes
    .packagesAround(folder)
    .flatMap((one) => Object.keys(dependenciesOf(one)))
    .some((name) => {
      const { bin, dependencies, peerDependencies } = findInstalled(name, folder)?.manifest ?? {};
      const programs = typeof bin === 'string' ? [name.replace(/.*\//, '')] : Object.keys(fieldsOf(bin));
      return (
        programs.includes(program) &&
        'typescript' in { ...fieldsOf(dependencies), ...fieldsOf(peerDependencies) }
      );
    });
}

export function doubtsAboutCommand(
  { program, args, site, isHarmless, unparsed }: Call,
  repository: Repository,
): Reader[] {
  if (unparsed !== undefined) return inDoubt(site, sourcesNamedIn(unparsed), repository, true);
  const operands = operandsOf(args, NOT_AN_INPUT);
  const attached = args.filter((arg) => /^--[\w-]+=/.test(arg) && !NOT_AN_INPUT.test(arg.replace(/=.*/, '')));
  const written = [...operands, ...attached].flatMap(sourcesNamedIn);
  const [first = ''] = operands;
  if (isHarmless) {
    const script = program === 'node' && written.length && /\.[cm]?js$/.test(first);
    const compiles = script && MENTIONS_COMPILER.test(repository.textOf(resolveWritten(site.folder, first)));
    return compiles ? inDoubt(site, written, repository) : [];
  }
  // Only a program with a compiler is suspected for a folder, or for the files that a hook hands it.
  const wider = operands.flatMap((operand) => {
    if (operand === `${UNKNOWN}.ts`) return ANY_SOURCE;
    const isFolder =
      isKnown(operand) &&
      /\w/.test(operand) &&
      repository.filesIn(resolveWritten(site.folder, operand)).length;
    return isFolder ? `./${operand.replace(/\/$/, '')}/${ANY_SOURCE}` : [];
  });
  const isSuspect = wider.length > 0 && hasCompiler(program, site.folder, repository);
  return [
    ...inDoubt(site, written, repository),
    ...(isSuspect ? inDoubt(site, wider, repository, true) : []),
  ];
}

/** The sources that the commands on the same line list, as for a pipe into `xargs`. */
function listedBeside({ line }: Site, around: Call[]): string[] {
  return around
    .filter(({ program, site }) => LISTS_FILES.test(program) && site.line === line)
    .flatMap(({ program, args }) =>
      args.flatMap(sourcesNamedIn).map((name) => (program === 'find' ? `${args[0]}/**/${name}` : name)),
    );
}

/** For a compiler line with an operand that is not known. `named` are the files that it is known to get. */
export function doubtsAboutFiles(
  { site, isGuess }: Call,
  named: string[],
  around: Call[],
  repository: Repository,
): Reader[] {
  const listed = inDoubt(site, listedBeside(site, around), repository, true);
  // Beside a source that the line names, what is unknown is taken for flags.
  if (listed.length || isGuess || named.some((file) => !isDeclarationFile(file))) return listed;
  const home = repository.packageAround(site.folder)?.folder ?? repository.workspace.root;
  return inDoubt({ ...site, folder: home }, [ANY_SOURCE], repository, true).map((reader) => ({
    ...reader,
    advice: `Only running that line would tell its files. Give it a config with -p. ${adviseIgnoring(site.file)}`,
  }));
}
