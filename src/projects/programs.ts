// Loads what `tsc -p` loads. A run with several rounds of edits asks again after each, and most rounds leave most
// configs alone.
import { parse } from 'jsonc-parser';
import type { Changes } from '../changes/changes';
import { extendsChain } from '../changes/config-options';
import type { Program } from '../compiler/compiler';
import type { Change } from '../edits/change';
import { isSourceFile } from '../file-kinds';
import { basename, realPath } from '../paths';
import { fieldsOf } from '../syntax/values';
import { guarded } from './guarded';
import type { ProjectConfig } from './project';

type Subject = Pick<ProjectConfig, 'config' | 'compiler'>;

interface Loaded extends Subject {
  changes: Changes;
  program: Program;
}

/** Beyond so many loaded files, a further program is not worth its memory. */
const FILES_TO_REMEMBER = 100_000;

const withoutScripts = (text: string | null): string =>
  JSON.stringify({ ...fieldsOf(parse(text ?? '')), scripts: undefined });

function bearsOn({ config, program }: Loaded, { path, action, before, after }: Change): boolean {
  if (basename(path) === 'package.json') return withoutScripts(before) !== withoutScripts(after);
  if (isSourceFile(path) && action !== 'edit') return true;
  const hasProblems = program.configErrors.length > 0;
  if (path.endsWith('.json') && (hasProblems || config.json.references)) return true;
  return (
    extendsChain(config).some((one) => realPath(one.path) === path) ||
    [...program.files.values()].some((one) => one.realPath === path)
  );
}

const holdsFor = (loaded: Loaded, changes: Changes): boolean =>
  ![...changes.since(loaded.changes), ...loaded.changes.since(changes)].some((one) => bearsOn(loaded, one));

export class Programs {
  /** For each config its last two loads: a round has one before its edits and one after. */
  private readonly last = new Map<string, Loaded[]>();
  private room: number;

  /** A run of one round remembers nothing, so that its memory follows one project and not their sum. */
  constructor(hasRounds: boolean) {
    this.room = hasRounds ? FILES_TO_REMEMBER : 0;
  }

  load({ config, compiler }: Subject, changes: Changes): Program {
    const earlier = this.last.get(config.path) ?? [];
    const known = earlier.find((one) => one.compiler === compiler && holdsFor(one, changes));
    if (known) return known.program;
    const program = guarded({ config, compiler }, () => compiler.load(config.path, changes.overlay()));
    if (earlier.length < 2) this.room -= program.files.size;
    if (this.room > 0) {
      this.last.set(config.path, [{ config, compiler, changes, program }, ...earlier.slice(0, 1)]);
    }
    return program;
  }
}
