import fs from 'node:fs';
import { Command, Option } from 'commander';
import { MigrationError } from '../src/errors';
import type { SessionOptions } from '../src/plan/session';
import { printable } from '../src/report/text';
import { commandsFrom } from '../src/write/verify';

export type Reporter = 'pretty' | 'json' | 'github' | 'sarif';

export interface Arguments {
  /** Unset where no flag names one. */
  mode: 'dry-run' | 'check' | 'write' | undefined;
  list: boolean;
  strict: boolean;
  finish: boolean;
  allowWide: boolean;
  allowDirty: boolean;
  verifyWith: string[];
  reporter: Reporter;
  transforms: string[] | undefined;
  session: SessionOptions;
}

interface Flags extends Pick<SessionOptions, 'prefer' | 'ignore' | 'init' | 'verify' | 'typescript'> {
  dryRun?: boolean;
  check?: boolean;
  write?: boolean;
  strict?: boolean;
  list?: boolean;
  finish?: boolean;
  allowWide?: boolean;
  allowDirty?: boolean;
  verifyWith?: string[];
  transform?: string[];
  project?: string[];
  reporter: Reporter;
}

export const { version } = JSON.parse(fs.readFileSync(`${__dirname}/../../package.json`, 'utf8')) as {
  version: string;
};

const EPILOGUE = `
With no mode, a terminal gets an interactive review, and anything else a dry run.
Exit codes: 0 done or nothing to do, 1 --check found work, 2 error, 130 interrupted.

Examples:
  triple-slash-codemod                      choose, review and confirm
  triple-slash-codemod -d > migrate.patch   save a patch for git apply
  triple-slash-codemod --finish -w --verify-with "npm run build"
  triple-slash-codemod -w -t default,remove-dead`;

const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

// PowerShell reads `a,b` as a list, and hands it on through npm's starter as `a b`.
const commaList = (value: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...value.trim().split(/\s*,\s*|\s+/),
];

function command(): Command {
  return new Command('triple-slash-codemod')
    .description(
      'Replaces /// <reference /> directives with tsconfig entries or imports, and proves with your compiler that every project loads as it did before.',
    )
    .argument('[folder]', 'the folder to migrate', '.')
    .addOption(
      new Option('-d, --dry-run', 'print the patch; write nothing').conflicts(['check', 'write', 'strict']),
    )
    .addOption(
      new Option('--check', 'list what would change, and exit 1 if anything would').conflicts('write'),
    )
    .addOption(new Option('--strict', 'as --check, but also fail on kept directives').conflicts('write'))
    .option('-w, --write', 'apply without asking')
    .option('--finish', 'also edit build files, split configs and mark what must stay')
    .option('-t, --transform <names>', 'only these transforms, separated by commas', commaList)
    .option('--list', 'list the transforms')
    .addOption(new Option('--prefer <form>', 'which form is tried first').choices(['tsconfig', 'import']))
    .option('-p, --project <file>', 'a further config; repeatable', repeated)
    .option('--ignore <glob>', 'files to leave alone; repeatable', repeated)
    .option('--init <entry>', 'create a config for a file or folder that has none; repeatable', repeated)
    .addOption(new Option('--verify <depth>', 'how deep the proof goes').choices(['structure', 'full']))
    .option('--verify-with <command>', 'must pass before and after the write; repeatable', repeated)
    .option('--typescript <dir>', 'the compiler: a typescript package\'s folder, or "bundled"')
    .addOption(
      new Option('--reporter <name>', 'what goes to standard output')
        .choices(['pretty', 'json', 'github', 'sarif'])
        .default('pretty'),
    )
    .option('--allow-wide', 'also make edits that reach further than the directive did')
    .option('--allow-dirty', 'write although a file to be changed has uncommitted edits')
    .version(version, '-v, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .addHelpText('after', EPILOGUE)
    .configureOutput({ outputError: () => undefined })
    .exitOverride();
}

/** `undefined` once `--help` or `--version` has been answered. */
export function parseArguments(argv: string[]): Arguments | undefined {
  const program = command();
  try {
    program.parse(argv);
  } catch (error) {
    const { exitCode, message } = error as { exitCode?: number; message: string };
    if (exitCode === 0) return undefined;
    throw new MigrationError(
      `${printable(message.replace(/^error: /, '').replace('\n(', ' (')).replace(/\.?$/, '.')} See --help.`,
    );
  }
  const flags = program.opts<Flags>();
  const {
    prefer,
    ignore,
    init,
    verify,
    typescript,
    reporter,
    strict = false,
    list = false,
    finish = false,
    allowWide = false,
    allowDirty = false,
  } = flags;
  const mode =
    (flags.write && 'write') ||
    ((flags.check || strict) && 'check') ||
    (flags.dryRun && 'dry-run') ||
    undefined;
  const session = {
    finish,
    folder: program.args[0],
    prefer,
    projects: flags.project,
    ignore,
    init,
    verify,
    typescript,
  };
  const verifyWith = commandsFrom(flags.verifyWith, '--verify-with');
  return {
    mode,
    list,
    strict,
    finish,
    allowWide,
    allowDirty,
    verifyWith,
    reporter,
    transforms: flags.transform,
    session,
  };
}
