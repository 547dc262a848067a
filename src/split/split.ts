// What a split is made of.
import type { Changes } from '../changes/changes';
import type { ConfigEditor } from '../changes/config-editor';
import { parseConfigText } from '../changes/config-file';
import { groupBy } from '../collections';
import { withProposals } from '../plan/file-proposals';
import type { FileProposal } from '../plan/transform';
import { dirname, relative } from '../paths';
import type { DirectiveSite } from '../projects/project';
import type { Fields } from '../syntax/values';
import type { Survey } from './survey';

/** An edit of one file. */
export interface Step extends Pick<FileProposal, 'edits' | 'configure'> {
  file: string;
  why: string;
}

/** One way to give files a config of their own. */
export interface Split {
  files: string[];
  /** The configs that hold those files afterwards. */
  homes: string[];
  /** The configs that no longer do. */
  left: string[];
  steps: Step[];
}

/** Why a way is not open: a sentence without its full stop. */
export interface Refusal {
  problem: string;
}

/** Files that belong together, and the directives for whose sake they need a config. */
export interface Task {
  files: string[];
  directives: DirectiveSite[];
  /** The best first. Each is worked out only when those before it have failed. */
  ways: (survey: Survey) => Iterable<Split | Refusal>;
}

/** Whether a file exists, or an earlier split creates it. */
export type IsTaken = (path: string) => boolean;

export const isRefusal = (answer: object): answer is Refusal => 'problem' in answer;

/** All the steps, or the first refusal. */
export function joined(parts: (Step[] | Refusal)[]): Step[] | Refusal {
  return parts.find(isRefusal) ?? parts.flatMap((part) => (isRefusal(part) ? [] : part));
}

export function proposalOf(steps: Step[], directives: DirectiveSite[]): FileProposal {
  const byFile = [...groupBy(steps, ({ file }) => file)];
  return {
    explanations: Object.fromEntries(byFile.map(([file, own]) => [file, own.map(({ why }) => why)])),
    edits: steps.flatMap(({ edits = [] }) => edits),
    configure: (editor) => steps.forEach(({ configure }) => configure?.(editor)),
    directives,
  };
}

export const withSteps = (changes: Changes, steps: Step[]): Changes =>
  withProposals(changes, [proposalOf(steps, [])]);

/** With the edits so far, which may be those of another split. */
export const jsonIn = (editor: ConfigEditor, path: string): Fields =>
  parseConfigText(path, editor.changes.textOf(path));

/** As `extends` and `references` write a path. */
export function routeTo(target: string, config: string): string {
  const route = relative(dirname(config), target);
  return route.startsWith('../') ? route : `./${route}`;
}

export const routeToFolder = (folder: string, config: string): string =>
  relative(dirname(config), folder) || '.';
