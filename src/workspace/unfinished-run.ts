// The names of the files that a write leaves in the target folder while it runs.
import fs from 'node:fs';
import { MigrationError } from '../errors';
import { ancestors, contains, dirname, shown } from '../paths';
import type { Workspace } from './workspace';

const JOURNAL = '.triple-slash-codemod-journal.json';
const CHECK_FOLDER = '.triple-slash-codemod-checking';
// Without an extension, so that no formatter or linter takes it up.
const JOURNAL_DURING_CHECK = `${CHECK_FOLDER}/.triple-slash-codemod-journal`;
const CHECK_VARIABLE = 'TRIPLE_SLASH_CODEMOD_CHECKING';

export type CheckMoment = 'before' | 'after';

export const journalPath = (folder: string): string => `${folder}/${JOURNAL}`;

/** The folder that holds the journal while the user's commands check the write. */
export const checkFolderPath = (folder: string): string => `${folder}/${CHECK_FOLDER}`;

export const journalPathDuringCheck = (folder: string): string => `${folder}/${JOURNAL_DURING_CHECK}`;

export const lockPath = (folder: string): string => `${folder}/.triple-slash-codemod.lock`;

export const isPresent = (path: string): boolean =>
  fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;

export function findJournal(folder: string): string | undefined {
  const hasCheckFolder = fs.lstatSync(checkFolderPath(folder), { throwIfNoEntry: false })?.isDirectory();
  return [journalPath(folder), ...(hasCheckFolder ? [journalPathDuringCheck(folder)] : [])].find(isPresent);
}

const folderOf = (journal: string): string =>
  dirname(journal.endsWith(JOURNAL_DURING_CHECK) ? dirname(journal) : journal);

/** The environment that tells this tool, should the user's command start it, which write it is a check of. */
export const markOfCheck = (target: string, moment: CheckMoment): Record<string, string> => ({
  [CHECK_VARIABLE]: `${moment} ${target}`,
});

/** Whether this process is part of a command that checks a write in the folder, or in one above or below it. */
export function momentOfCheck(folder: string): CheckMoment | undefined {
  const [, moment, target] = /^(before|after) (.+)/s.exec(process.env[CHECK_VARIABLE] ?? '') ?? [];
  return target && (contains(target, folder) || contains(folder, target))
    ? (moment as CheckMoment)
    : undefined;
}

export class UnfinishedRunError extends MigrationError {
  constructor(journal: string) {
    super(
      `${shown(journal)}: an unfinished run was interrupted while writing, or is still going. To recover, run with --write on the folder ${JSON.stringify(shown(folderOf(journal)))}.`,
    );
  }
}

/** A half-written tree would give a plan that proves nothing. */
export function assertNoUnfinishedRun({ target, root, inTarget }: Workspace): void {
  const journal = [
    ...ancestors(target, root).flatMap((folder) => findJournal(folder) ?? []),
    ...inTarget.files.filter(
      (file) => file.endsWith(`/${JOURNAL}`) || file.endsWith(`/${JOURNAL_DURING_CHECK}`),
    ),
  ].find((file) => momentOfCheck(folderOf(file)) !== 'after');
  if (journal) throw new UnfinishedRunError(journal);
}

/** Whether a run is writing in the folder, or was killed while it did. */
export const hasTraceOfRun = (folder: string): boolean =>
  [journalPath(folder), checkFolderPath(folder), lockPath(folder)].some(isPresent);
