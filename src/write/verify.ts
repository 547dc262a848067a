// The user's own checks, which must pass before the write and after it.
import { MigrationError } from '../errors';
import { markOfCheck, type CheckMoment } from '../workspace/unfinished-run';
import { runCommand } from './command';

export interface Checks {
  /** Shell commands. */
  verifyWith?: string[];
  /** Aborting ends a command that is running, and rolls the write back. */
  signal?: AbortSignal;
  onProgress?: (message: string) => void;
}

/** Its message ends with the last lines of the command's output. */
export class FailedCheckError extends MigrationError {
  constructor(
    readonly headline: string,
    readonly output: string[],
  ) {
    super([headline, ...output].join('\n'));
  }
}

/** The commands as a list, from whatever a caller gave. */
export function commandsFrom(given: unknown, option: string): string[] {
  const commands: unknown[] = [given ?? []].flat();
  const isCommand = (one: unknown): one is string => typeof one === 'string' && one.trim() !== '';
  if (!commands.every(isCommand)) {
    throw new MigrationError(`${option} needs a command, such as "npm run build".`);
  }
  if (process.platform === 'win32' && commands.some((command) => command.trimEnd().includes('\n'))) {
    throw new MigrationError(
      `${option}: cmd would run only the first line of the command. Join its lines with &&.`,
    );
  }
  return commands;
}

/** Runs the commands in turn, and throws at the first that does not pass. */
export async function runChecks(
  target: string,
  moment: CheckMoment,
  { verifyWith = [], signal, onProgress }: Checks,
): Promise<void> {
  for (const command of verifyWith) {
    onProgress?.(`Running ${command}, ${moment} the write`);
    const { failure, output } = await runCommand(command, markOfCheck(target, moment), signal);
    if (failure) {
      const sequel = moment === 'before' ? ' Nothing was written.' : '';
      throw new FailedCheckError(`"${command}" ${failure} ${moment} the write.${sequel}`, output);
    }
  }
}
