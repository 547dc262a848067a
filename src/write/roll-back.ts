// The order in which files are written, and the way back.
import fs from 'node:fs';
import os from 'node:os';
import type { Change } from '../edits/change';
import { bytesOf } from '../edits/encoding';
import { dirname, listed, relative, resolve } from '../paths';
import { currentBytes, isBuildFile, isConfigChange, put, removeEmptyFolders, stateOf } from './files';
import type { JournalEntry } from './journal';

// Each file is synced to disk, which is mostly waiting.
const FILES_AT_ONCE = 16;

/** Configs first, then the build files that name them, and deletions last, so that nothing goes before what replaces it is there. */
function inPhases<One extends Change>(changes: One[]): One[][] {
  const sources = changes.filter((change) => !isConfigChange(change));
  return [
    changes.filter((change) => isConfigChange(change) && !isBuildFile(change.path)),
    changes.filter(({ path }) => isBuildFile(path)),
    ...['create', 'edit', 'delete'].map((wanted) => sources.filter(({ action }) => action === wanted)),
  ];
}

/** Works through the phases, and lets writes in flight end before it reports the first error. */
export async function forEachInPhases<One extends Change>(
  changes: One[],
  write: (change: One) => Promise<void>,
): Promise<void> {
  for (const phase of inPhases(changes)) {
    for (let at = 0; at < phase.length; at += FILES_AT_ONCE) {
      const results = await Promise.allSettled(phase.slice(at, at + FILES_AT_ONCE).map(write));
      for (const result of results) if (result.status === 'rejected') throw result.reason;
    }
  }
}

/** Puts back, and returns, the files that hold their new text. One that somebody else changed is left as it is. */
export async function rollBack(
  entries: JournalEntry[],
  isOurs: (entry: JournalEntry) => boolean = () => true,
): Promise<string[]> {
  const undone: string[] = [];
  for (const entry of inPhases(entries).flat().filter(isOurs).reverse()) {
    if (stateOf(entry) !== 'after' || !fs.existsSync(dirname(entry.path))) continue;
    await put(entry.path, bytesOf(entry, 'before'), entry.mode);
    undone.push(entry.path);
  }
  for (const { path, newFolders = 0 } of entries) await removeEmptyFolders(path, newFolders);
  return undone.reverse();
}

/**
 * Puts back files that changed while the user's command ran. That may have been the user rather than the command,
 * so their texts are first copied out of the project. Returns a sentence that says where.
 */
export async function overrule(target: string, entries: JournalEntry[]): Promise<string | undefined> {
  const edited = entries.map(({ path }) => path).filter((path) => fs.existsSync(path));
  const copies = edited.length ? resolve(fs.mkdtempSync(`${os.tmpdir()}/triple-slash-codemod-`)) : undefined;
  for (const path of edited) await put(`${copies}/${relative(target, path)}`, currentBytes(path));
  for (const entry of entries) await put(entry.path, bytesOf(entry, 'before'), entry.mode);
  return copies && `${listed(edited)} changed while the command ran; that text is saved in ${copies}.`;
}
