// The names of the files that a write leaves in the target folder while it runs.
import fs from 'node:fs';
import { MigrationError } from '../errors';
import { ancestors, dirname, shown } from '../paths';
import type { Workspace } from './workspace';

const JOURNAL = '.triple-slash-codemod-journal.json';

export const journalPath = (folder: string): string => `${folder}/${JOURNAL}`;

export const lockPath = (folder: string): string => `${folder}/.triple-slash-codemod.lock`;

export const isPresent = (path: string): boolean =>
  fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;

export class UnfinishedRunError extends MigrationError {
  constructor(journal: string) {
    super(
      `${shown(journal)}: an unfinished run was interrupted while writing, or is still going. To recover, run with --write on the folder ${JSON.stringify(shown(dirname(journal)))}.`,
    );
  }
}

/** A half-written tree would give a plan that proves nothing. */
export function assertNoUnfinishedRun({ target, root, inTarget }: Workspace): void {
  const journal =
    ancestors(target, root).map(journalPath).find(isPresent) ??
    inTarget.files.find((file) => file.endsWith(`/${JOURNAL}`));
  if (journal) throw new UnfinishedRunError(journal);
}

/** Whether a run is writing in the folder, or was killed while it did. */
export const hasTraceOfRun = (folder: string): boolean =>
  [journalPath(folder), lockPath(folder)].some(isPresent);
