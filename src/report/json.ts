// The JSON report. Its fields are a contract: they may be added to, never changed.
import { groupBy } from '../collections';
import type { PlannedDirective } from '../plan/plan';
import { patchOf } from './patch';
import { patchRoot, pathNamer, type Run } from './run';
import { safeJson } from './text';

const countsBy = (directives: PlannedDirective[], key: 'transform' | 'reason'): Record<string, number> =>
  Object.fromEntries(
    [...groupBy(directives, (directive) => String(directive[key]))].map(([name, some]) => [
      name,
      some.length,
    ]),
  );

export function jsonReport({ plan, mode, verifiedWith = [] }: Run): string {
  const named = pathNamer();
  const root = patchRoot(plan);
  const converted = plan.directives.filter(({ outcome }) => outcome === 'converted');
  const kept = plan.directives.filter(({ outcome }) => outcome === 'kept');
  return safeJson({
    version: 1,
    directives: plan.directives.map(({ path, ...rest }) => ({ file: named(path), ...rest })),
    changes: plan.changes.map((change) => ({
      file: named(change.path),
      action: change.action,
      diff: patchOf(change, root),
      why: plan.explanations?.[change.path],
    })),
    projects: plan.projects.map(({ config, ...rest }) => ({ config: named(config), ...rest })),
    verifiedWith,
    readers: (plan.readers ?? []).map(({ tool, path, line }) => ({ tool, file: named(path), line })),
    modules: (plan.modules ?? []).map(({ config, outcome, entry, command, build, obstacles }) => ({
      config: named(config),
      outcome,
      entry: entry && named(entry),
      command,
      build: build && {
        bundler: build.bundler,
        places: build.places.map(({ path, line }) => ({ file: named(path), line })),
        install: build.install && { ...build.install, folder: named(build.install.folder) || '.' },
      },
      obstacles: obstacles.map(({ path, line, message }) => ({ file: named(path), line, message })),
    })),
    furtherEdits: (plan.furtherEdits ?? []).map((edit) => ({ ...edit, files: edit.files.map(named) })),
    warnings: plan.warnings,
    summary: {
      directives: plan.directives.length,
      converted: converted.length,
      kept: kept.length,
      byTransform: countsBy(converted, 'transform'),
      byReason: countsBy(kept, 'reason'),
      changedFiles: plan.changes.length,
      written: mode === 'write' && plan.changes.length > 0,
    },
  });
}
