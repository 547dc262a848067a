// The declarations through which files that are not converted go on seeing the old names as globals.
import type { ts } from '../../compiler/bundled';
import { isAtLeast } from '../../compiler/compiler';
import { isDeclarationFile, withoutExtension } from '../../file-kinds';
import { basename, dirname } from '../../paths';
import { type Member, membersOf, pathOf, type Space } from '../analysis/model';
import { type Unit, versionOf } from '../unit';
import type { ModulesLayout } from './layout';
import { numbered } from './scope';

export interface Bridge {
  path: string;
  /** The file's first line. */
  remark: string;
  needs: (Member | Space)[];
  /** The entries whose additions to the global scope it needs too. */
  entries: string[];
  admits: (member: Member) => boolean;
  /** A module that can stand for a whole namespace at the top. */
  barrelFor?: (space: Space) => string | undefined;
}

export function bridgeFiles(layout: ModulesLayout, unit: Unit, bridge: Bridge): Map<string, string> {
  const { analysis, exported, style, newFiles } = layout;
  const { path, admits } = bridge;
  // Before 5.9, `declare global` takes an alias only inside a namespace. A script can lift it out of that.
  const takesAliases = isAtLeast(versionOf(unit), 5, 9);
  const aliases = new Map<string, Map<string, string>>();
  const modules = new Map<ts.SourceFile | string, string>();
  const taken = new Set<string>([...analysis.root.members.keys(), ...analysis.root.children.keys()]);
  const fileNameOf = (file: ts.SourceFile | string): string =>
    typeof file === 'string' ? file : file.fileName;
  const moduleOf = (
    file: ts.SourceFile | string,
    wish = withoutExtension(basename(fileNameOf(file))),
  ): string => {
    const stem = wish.replace(/\W/g, '_').replace(/^(?=\d)/, '_');
    const name = modules.get(file) ?? numbered(`${stem}Module`, (one) => taken.has(one));
    taken.add(name);
    modules.set(file, name);
    return name;
  };
  const alias = (holder: string, name: string, value: string): void =>
    void aliases.set(holder, (aliases.get(holder) ?? new Map<string, string>()).set(name, value));
  const seen = new Set<Member | Space>();
  const add = (target: Member | Space): void => {
    if (seen.has(target)) return;
    seen.add(target);
    if (target.kind === 'space') {
      const [name, inner] = target.path;
      const barrel = name && !inner && takesAliases && bridge.barrelFor?.(target);
      if (barrel) return alias('', name, moduleOf(barrel, name));
      const members = membersOf(target).filter(
        ({ file, scope }) => unit.visible.has(file) && scope === 'module',
      );
      return [...members, ...target.children.values()].forEach(add);
    }
    if (!admits(target)) return;
    const real = target.aliasOf ?? target;
    if (real.kind === 'space') add(real);
    const value =
      real.kind === 'space' ? pathOf(real).join('.') : `${moduleOf(real.file)}.${exported.of(real).name}`;
    alias(target.space.path.join('.'), target.name, value);
  };
  bridge.needs.forEach(add);

  const lines = (names: Map<string, string>): string[] =>
    [...names].map(([name, value]) => `export import ${name} = ${value}${style.semicolon}`);
  const indented = (some: string[]): string[] => some.map((line) => style.indent + line);
  const top = takesAliases ? undefined : aliases.get('');
  const lift = top && numbered('PublishedNames', (one) => taken.has(one));
  // What the compiler emits is found only through imports.
  const isEmitted = !isDeclarationFile(path);
  const lifter = top && newFiles.claim(dirname(path), ['published-globals'], isEmitted ? '.ts' : '.d.ts');
  const blocks = [...aliases].flatMap(([holder, names]) =>
    holder || lift ? [`namespace ${holder || lift} {`, ...indented(lines(names)), '}'] : lines(names),
  );
  const imports = [
    ...[...bridge.entries, ...(lifter && isEmitted ? [lifter] : [])].map(
      (one) => `import ${style.specifier(path, one)}`,
    ),
    ...[...modules].map(
      ([file, name]) => `import * as ${name} from ${style.specifier(path, fileNameOf(file))}`,
    ),
  ].map((line) => line + style.semicolon);
  const text = style.file(
    [`// ${bridge.remark}`, ...imports],
    blocks.length ? ['declare global {', ...indented(blocks), '}'] : [],
  );
  const files = new Map([[path, text]]);
  const lifted = [...(top?.keys() ?? [])].map((name) => `import ${name} = ${lift}.${name}${style.semicolon}`);
  return lifter ? files.set(lifter, style.file(lifted)) : files;
}
