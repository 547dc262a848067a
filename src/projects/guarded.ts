import { causeOf, MigrationError } from '../errors';
import { type ProjectIdentity, type ProjectConfig, projectName } from './project';

/** Runs the compiler, and words a crash in it as a problem of the project. */
export function guarded<Result>(
  { config, compiler, reader }: ProjectIdentity & Pick<ProjectConfig, 'compiler'>,
  run: () => Result,
): Result {
  const fail = (error: unknown): never => {
    if (error instanceof MigrationError) throw error;
    const cause = /call stack/i.test(causeOf(error))
      ? 'its references, imports or code nest too deep for the compiler. Shorten the longest chain, or list its files in "files", deepest first'
      : causeOf(error).split('\n')[0];
    throw new MigrationError(
      `${projectName({ config, reader })}: TypeScript ${compiler.version} cannot load it: ${cause}.`,
    );
  };
  try {
    const result = run();
    return result instanceof Promise ? (result.catch(fail) as Result) : result;
  } catch (error) {
    return fail(error);
  }
}
