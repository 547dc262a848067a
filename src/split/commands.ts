// Has each command that checked or built the files through their old config go on to their new one.
import type { ConfigFile } from '../changes/config-file';
import { optionOf } from '../changes/config-options';
import { uniqueBy } from '../collections';
import { isAtLeast } from '../compiler/compiler';
import { basename, dirname, relative, shown } from '../paths';
import { readerName } from '../projects/project';
import { type CommandEdits, editCommand } from '../readers/commands/edit';
import { followCommand } from '../readers/commands/follow-up';
import { readCompilerLine } from '../readers/options';
import type { CommandLine, Reader } from '../readers/reader';
import { tsc } from '../readers/tools/tsc';
import type { Place } from './places';
import { joined, type Refusal, type Step } from './split';
import type { Survey } from './survey';

const takesTscFlags = (program: string): boolean =>
  program === 'vue-tsc' || Boolean(tsc.programs?.test(program));

/** vue-tsc and its like also count as readers wherever they are installed, which is no command. */
export const isCommand = ({ command, standIns, tool }: Reader): boolean =>
  Boolean(command) || !(standIns ?? /^(vue-tsc|svelte-check|astro check)$/.test(tool));

export const placeOf = ({ file, range, line }: Reader): string => `${file}:${range?.start ?? line}`;

export const flagsOf = ({ command }: Reader): Record<string, unknown> =>
  command && takesTscFlags(command.program) ? readCompilerLine(command.args).flags : { noemit: true };

/** Whether the reader is a compiler line that writes files. */
export const emits = (reader: Reader, config: ConfigFile | undefined): boolean =>
  Boolean(config) && !(flagsOf(reader).noemit ?? (config && optionOf(config, 'noEmit')));

/** The commands that compile one of the files through one of the configs. */
export function commandsOn(configs: string[], files: string[], survey: Survey): Reader[] {
  const compiles = (reader: Reader): boolean => files.some((file) => survey.filesOf(reader).has(file));
  return survey.readers.filter(
    (one) => configs.includes(one.config ?? '') && isCommand(one) && compiles(one),
  );
}

/** The places of `-p` and its value, where the program is word 0. */
function projectWords({ args }: CommandLine): number[] {
  const at = args.findIndex((arg) => /^--?(p|project)$/i.test(arg));
  return at < 0 ? [] : [at + 1, at + 2];
}

function routeFor({ folder }: Reader, config: string): string {
  return relative(folder, basename(config) === 'tsconfig.json' ? dirname(config) : config) || '.';
}

class CommandEditor {
  constructor(
    private readonly place: Place,
    private readonly homeEmits: boolean,
    private readonly survey: Survey,
  ) {}

  editsFor(reader: Reader): CommandEdits {
    const { command } = reader;
    const flags = flagsOf(reader);
    if (command?.program === 'svelte-check' && !command.args.includes('--watch')) {
      return followCommand(
        command,
        ['tsc', '-p', routeFor(reader, this.place.path), ...this.quiet(reader)],
        this.textOf,
      );
    }
    if (!command || !takesTscFlags(command.program)) return { problem: 'the tool takes only one config' };
    if (flags.b ?? flags.build) return this.withOperand(reader, command);
    const kept = command.args.filter((_, at) => !projectWords(command).includes(at + 1));
    const words: [string, ...string[]] = [command.program, '-p', routeFor(reader, this.place.path), ...kept];
    const second =
      (flags.w ?? flags.watch ?? command.program === 'tsc-watch')
        ? { problem: 'it watches, so no command can follow it' }
        : followCommand(command, [...words, ...(flags.noemit ? [] : this.quiet(reader))], this.textOf);
    return 'edits' in second || !this.suitsBuildMode(reader) ? second : this.inBuildMode(reader, command);
  }

  private readonly textOf = (file: string): string => this.survey.changes.decoded(file)?.text ?? '';

  private quiet(reader: Reader): string[] {
    return this.homeEmits && !emits(reader, this.survey.configAt(reader.config)) ? ['--noEmit'] : [];
  }

  private withOperand(reader: Reader, command: CommandLine): CommandEdits {
    const { path, foundFrom } = this.place;
    const built = this.survey.readers.filter((one) => placeOf(one) === placeOf(reader));
    if (built.some(({ config }) => config === path || config === foundFrom)) return { edits: [] };
    const named = readCompilerLine(command.args).operands.length ? [] : ['.'];
    return editCommand(command, { put: [...named, routeFor(reader, path)] }, this.textOf);
  }

  /** `tsc -b` takes few flags, and would build the config's references too. */
  private suitsBuildMode(reader: Reader): boolean {
    const { config = '' } = reader;
    const takesNoEmit = isAtLeast(this.survey.compilerOf(config).version, 5, 6);
    const suits = (flag: string): boolean =>
      /^(p|project|w|watch|pretty|preservewatchoutput)$/.test(flag) || (flag === 'noemit' && takesNoEmit);
    return (
      reader.command?.program !== 'tsc-watch' &&
      Object.keys(flagsOf(reader)).every(suits) &&
      this.survey.withReferences(config).length === 1
    );
  }

  private inBuildMode(reader: Reader, command: CommandLine): CommandEdits {
    const { config = '' } = reader;
    const configs = this.place.foundFrom === config ? [config] : [config, this.place.path];
    const put = ['-b', ...configs.map((one) => routeFor(reader, one))];
    return editCommand(command, { remove: projectWords(command), put, after: 0 }, this.textOf);
  }
}

/** `homeEmits` tells whether `tsc -p` on the new config writes what a build relies on. */
export function stepsForCommands(
  readers: Reader[],
  place: Place,
  homeEmits: boolean,
  survey: Survey,
): Step[] | Refusal {
  const editor = new CommandEditor(place, homeEmits, survey);
  return joined(
    uniqueBy(readers, placeOf).map((reader) => {
      const answer = editor.editsFor(reader);
      if ('problem' in answer) {
        return {
          problem: `${readerName(reader)} compiles the code now, and cannot be given a second config, since ${answer.problem}`,
        };
      }
      const why = `Line ${reader.line} now also compiles ${shown(place.path)}, so that it still covers the files that moved there.`;
      return answer.edits.map((edit) => ({ file: edit.file, why, edits: [edit] }));
    }),
  );
}
