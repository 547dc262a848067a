// What each file in tools/ exports.
import type { CommandLine, Reader, Site } from './reader';
import type { Repository } from './repository';
import type { Script } from '../syntax/script';

export interface Command extends CommandLine {
  site: Site;
  env: Record<string, string>;
}

export interface Tool {
  /** The programs whose commands `inCommand` gets. */
  programs?: RegExp;
  /** A word that brings the tool into another program's command, as `ts-node/register` does. */
  hook?: RegExp;
  inCommand?: (command: Command, repository: Repository) => Reader[];
  /** `inScript` gets the JavaScript build files whose path or text matches. */
  hint?: RegExp;
  inScript?: (script: Script, folder: string, repository: Repository) => Reader[];
  /** For what a dependency or a file of the tool's own format tells. */
  inRepository?: (repository: Repository) => Reader[];
}

/** The values that follow any of the flags, as `--flag value` or `--flag=value`. */
export function valuesOf(args: string[], flag: RegExp): string[] {
  return args.flatMap((arg, at) => {
    const [name = '', ...value] = arg.split('=');
    if (!flag.test(name)) return [];
    const next = args[at + 1];
    return value.length ? value.join('=') : next === undefined || next.startsWith('-') ? [] : next;
  });
}

export function hasFlag(args: string[], flag: RegExp): boolean {
  return args.some((arg) => flag.test(arg.split('=')[0] ?? '')) && !valuesOf(args, flag).includes('false');
}

/** The arguments that are neither a flag nor the value of one of `takesValue`. */
export function operandsOf(args: string[], takesValue: RegExp): string[] {
  return args.filter((arg, at) => !arg.startsWith('-') && !takesValue.test(args[at - 1] ?? ''));
}
