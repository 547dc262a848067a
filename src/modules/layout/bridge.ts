// The declarations through which files that are not converted go on seeing the old names as globals.
import type { ts } from '../../compiler/bundled';
import { isAtLeast } from '../../compiler/compiler';
import { withoutExtension } from '../../file-kinds';
import { basename } from '../../paths';
import { type Member, membersOf, pathOf, type Space } from '../analysis/model';
import type { Unit } from '../unit';
import type { ModulesLayout } from './layout';
import { numbered } from './scope';

/** `entries` are those of the projects that it references, whose additions to the global scope it needs too. */
export function bridgeFiles(layout: ModulesLayout, unit: Unit, entries: string[]): Map<string, string> {
  const { analysis, exported, style, newFiles } = layout;
  const folder = newFiles.folderOf(unit, analysis.units);
  const path = newFiles.claim(folder, ['published-names'], '.d.ts');
  const aliases = new Map<string, Map<string, string>>();
  const modules = new Map<ts.SourceFile, string>();
  const taken = new Set<string>([...analysis.root.members.keys(), ...analysis.root.children.keys()]);
  const moduleOf = (file: ts.SourceFile): string => {
    const stem = withoutExtension(basename(file.fileName))
      .replace(/\W/g, '_')
      .replace(/^(?=\d)/, '_');
    const name = modules.get(file) ?? numbered(`${stem}Module`, (one) => taken.has(one));
    taken.add(name);
    modules.set(file, name);
    return name;
  };
  const seen = new Set<Member | Space>();
  const add = (target: Member | Space): void => {
    if (seen.has(target)) return;
    seen.add(target);
    if (target.kind === 'space') {
      const inner = [
        ...membersOf(target).filter(({ file, scope }) => unit.visible.has(file) && scope === 'module'),
        ...target.children.values(),
      ];
      return inner.forEach(add);
    }
    const real = target.aliasOf ?? target;
    if (real.kind === 'space') add(real);
    const value =
      real.kind === 'space' ? pathOf(real).join('.') : `${moduleOf(real.file)}.${exported.of(real).name}`;
    const holder = target.space.path.join('.');
    aliases.set(holder, (aliases.get(holder) ?? new Map<string, string>()).set(target.name, value));
  };
  analysis.bridged.get(unit)?.forEach(add);

  const lines = (names: Map<string, string>): string[] =>
    [...names].map(([name, value]) => `export import ${name} = ${value}${style.semicolon}`);
  const indented = (some: string[]): string[] => some.map((line) => style.indent + line);
  // Before 5.9, `declare global` takes an alias only inside a namespace. A script can lift it out of that.
  const top = isAtLeast(unit.project.compiler.version, 5, 9) ? undefined : aliases.get('');
  const lift = top && numbered('PublishedNames', (one) => taken.has(one));
  const blocks = [...aliases].flatMap(([holder, names]) =>
    holder || lift ? [`namespace ${holder || lift} {`, ...indented(lines(names)), '}'] : lines(names),
  );
  const imports = [
    ...entries.map((entry) => `import ${style.specifier(path, entry)}`),
    ...[...modules].map(([file, name]) => `import * as ${name} from ${style.specifier(path, file.fileName)}`),
  ].map((line) => line + style.semicolon);
  const text = style.file(
    ['// The types of the published names, for the files that use them as globals.', ...imports],
    blocks.length ? ['declare global {', ...indented(blocks), '}'] : [],
  );
  const files = new Map([[path, text]]);
  const lifted = [...(top?.keys() ?? [])].map((name) => `import ${name} = ${lift}.${name}${style.semicolon}`);
  return top ? files.set(newFiles.claim(folder, ['published-globals'], '.d.ts'), style.file(lifted)) : files;
}
