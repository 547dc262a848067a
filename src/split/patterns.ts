// The entries by which `include` and `exclude` name a set of files.
import type { Changes } from '../changes/changes';
import { groupBy } from '../collections';
import { contains, dirname, relative } from '../paths';

/** A glob for files of one kind, such as `src/**\/*.worker.ts`, where it matches no other. The rest go by name. */
export function patternsFor(files: string[], config: string, changes: Changes): string[] {
  const folder = dirname(config);
  const globOf = (file: string): string | undefined => {
    const [, top = '', kind] =
      /^(\w[^/]*\/)?(?:\w[^/]*\/)*\w[^/]*?(\.\w+\.\w+)$/.exec(relative(folder, file)) ?? [];
    return top && kind && !/^\.(d|config)\./.test(kind) ? `${top}**/*${kind}` : undefined;
  };
  const wanted = new Set(files);
  return [...groupBy(files, globOf)].flatMap(([glob, same]) => {
    const [top = '', kind = ''] = glob?.split('**/*') ?? [];
    const isStray = (file: string): boolean =>
      file.endsWith(kind) && contains(`${folder}/${top}`, file) && !wanted.has(file);
    return glob && !changes.files().some(isStray) ? glob : same.map((file) => relative(folder, file));
  });
}
