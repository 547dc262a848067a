// The journal of the write that this process is making.
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { causeOf, MigrationError } from '../errors';
import { shown } from '../paths';
import { journalPath, journalPathDuringCheck, checkFolderPath } from '../workspace/unfinished-run';
import { type JournalEntry, removeJournal, syncFolder, writeJournal } from './journal';
import { STALE_MS, UPDATE_MS } from './lock';
import { patiently, writeWhole } from './whole-file';

const WATCH_MS = 100;

export class TakenOverError extends MigrationError {
  constructor(target: string) {
    super(`Another run took over in ${shown(target)} while this one was suspended. Check its result.`);
  }
}

function identityOf(path: string): string | undefined {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  return stats && `${stats.ino} ${stats.mtimeMs}`;
}

export class Journal {
  path: string;
  private identity: string | undefined;

  private constructor(
    readonly target: string,
    readonly entries: JournalEntry[],
  ) {
    this.path = journalPath(target);
  }

  static async start(target: string, entries: JournalEntry[]): Promise<Journal> {
    const journal = new Journal(target, entries);
    try {
      await journal.write();
    } catch (error) {
      await removeJournal(target).catch(() => undefined);
      throw new MigrationError(
        `${shown(journal.path)}: cannot be written: ${causeOf(error)}. Nothing was changed.`,
      );
    }
    return journal;
  }

  /** Whether it is still there, and not removed by a run that took this one for dead. */
  isOurs(): boolean {
    return identityOf(this.path) === this.identity;
  }

  /** Keeps the journal where a formatter, a linter, git and npm pass it over, for as long as `work` runs. */
  async moveAsideDuring(work: () => Promise<void>): Promise<void> {
    const aside = journalPathDuringCheck(this.target);
    try {
      await this.createCheckFolder();
      await patiently(() => fs.promises.rename(this.path, aside));
    } catch (error) {
      throw new MigrationError(`${shown(aside)}: cannot be written: ${causeOf(error)}.`);
    }
    syncFolder(checkFolderPath(this.target));
    this.path = aside;
    const working = work();
    const isKept = await this.watch(working);
    await Promise.allSettled([working]);
    if (!isKept) throw new TakenOverError(this.target);
    return working;
  }

  private async write(): Promise<void> {
    await writeJournal(this.target, this.entries, this.path);
    this.identity = identityOf(this.path);
  }

  private async createCheckFolder(): Promise<void> {
    // Whatever stands in its place is not ours, and may be a link.
    await fs.promises.rm(checkFolderPath(this.target), { recursive: true, force: true });
    await fs.promises.mkdir(checkFolderPath(this.target));
    await writeWhole(`${checkFolderPath(this.target)}/.gitignore`, Buffer.from('*\n'), {});
  }

  /** Shows recovery until when the run was alive, and writes the journal again if the command has cleaned it away. */
  private async tend(): Promise<void> {
    if (!this.isOurs()) {
      await this.createCheckFolder();
      await this.write();
    }
    await fs.promises.utimes(checkFolderPath(this.target), new Date(), new Date());
  }

  /** False if the journal went while this process was suspended for long enough to lose its lock. */
  private async watch(working: Promise<void>): Promise<boolean> {
    const ended = Promise.allSettled([working]);
    for (let isOver = false; !isOver;) {
      const lastAwake = Date.now();
      isOver = Boolean(await Promise.race([ended, setTimeout(WATCH_MS)]));
      if (!this.isOurs() && Date.now() - lastAwake > STALE_MS - UPDATE_MS) return false;
      // The command may still be cleaning; the next round tries again.
      await this.tend().catch(() => undefined);
    }
    return true;
  }
}
