// A project is loaded with the sources of the projects that it references, as in an editor. Its real build reads
// their declarations instead, which have lost the directives. An entry added for such a directive is therefore
// new to that build, and must not clash with what it has.
import { memoize, reachable } from '../collections';
import type { Entry } from '../draft/conversion';
import { successorsIn } from '../order/load-model';
import { basename, shown } from '../paths';
import type { Keep } from '../projects/keep';
import type { Project, Use } from '../projects/project';

const RIVAL_LIBS = ['lib.dom.d.ts', 'lib.webworker.d.ts'];

function clashOf({ program, rivals }: Project, target: string): string | undefined {
  const brought = reachable([target], successorsIn(program, new Map()));
  const libs = [...program.files.values()]
    .filter(({ isLib, path }) => isLib && RIVAL_LIBS.includes(basename(path)))
    .map(({ path }) => path);
  const group = [libs, ...rivals].find(
    (files) => files.some((file) => brought.has(file)) && files.some((file) => !brought.has(file)),
  );
  const other = group?.find((file) => !brought.has(file));
  return other && (group === libs ? basename(other) : shown(other));
}

const clashes = new WeakMap<Project, (target: string) => string | undefined>();

export function whyItLeaks({ project, target }: Entry, uses: Use[]): Keep | undefined {
  if (!uses.every((use) => use.project !== project || use.file.isFromReference)) return undefined;
  const clashWith = clashes.get(project) ?? memoize((file: string) => clashOf(project, file));
  clashes.set(project, clashWith);
  const other = clashWith(target);
  if (!other) return undefined;
  return {
    reason: 'changes-program',
    message: `${shown(project.config.path)} references this project and would need the entry too, which would clash with ${other} in its build. Leave it, or remove the clash.`,
  };
}
