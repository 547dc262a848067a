// What stays global: the objects and variables that must exist before any file runs, and the declarations
// through which files that are not converted go on seeing the old names.
import { append, unique } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { withoutExtension } from '../../file-kinds';
import { basename } from '../../paths';
import { type Analysis, type Member, membersOf, pathOf, type Space, spacesBelow } from '../analysis/model';
import { declaredBy, makesValue } from '../syntax';
import { bodyOf } from '../syntax';
import type { Unit } from '../unit';
import type { Layout } from './layout';
import { numbered } from './scope';

/** The keys of a namespace's object, in the order in which its files made them. */
function keysOf(space: Space, unit: Unit, { members, spaces }: Analysis): string[] {
  const blocks = unit.scripts.flatMap((file) =>
    space.blocks.filter((block) => block.getSourceFile() === file),
  );
  const isKey = (node: ts.Node): boolean => {
    const member = members.get(node);
    return spaces.has(node)
      ? makesValue(node, false)
      : Boolean(member?.isExported && member.isValue && makesValue(node, false));
  };
  return unique(
    blocks.flatMap((block) =>
      bodyOf(block)
        .flatMap(declaredBy)
        .filter(isKey)
        .map(({ name }) => name.text),
    ),
  );
}

/** The lines of the module that runs first, if there is anything for it to do. */
export function preludeLines({ analysis, style }: Layout, unit: Unit): string[] {
  const { root, scripts, enumerated } = analysis;
  const needed = new Set<Space>();
  for (const { target, isValue } of unit.scripts.flatMap((file) => scripts.get(file)?.uses ?? [])) {
    if (target.kind !== 'global' || !isValue) continue;
    let space: Space | undefined = root;
    for (const name of target.path) {
      space = space?.children.get(name);
      if (space) needed.add(space);
    }
  }
  const isOwn = (node: ts.Node): boolean =>
    unit.visible.has(node.getSourceFile()) && !unit.borrowed.has(node.getSourceFile());
  const objects = spacesBelow(root)
    .filter(
      (space) =>
        (needed.has(space) || enumerated.has(space)) &&
        space.blocks.some((block) => isOwn(block) && makesValue(block, false)),
    )
    .map((space) => {
      const object = ['globals', ...space.path].join('.');
      const keys = enumerated.has(space)
        ? keysOf(space, unit, analysis)
            .map((key) => ` ${key}: undefined`)
            .join(',')
        : '';
      return `${object} = ${object} || {${keys && `${keys} `}}`;
    });
  const variables = membersOf(root)
    .filter(({ scope, isValue, declarations }) => scope === 'global' && isValue && declarations.some(isOwn))
    .map(({ name }) => `if (!(${style.quoted(name)} in globals)) globals.${name} = undefined`);
  const statements = [...objects, ...variables];
  if (!statements.length) return [];
  return [
    '// These stay global, since other scripts or code at run time add to them, set them or list them.',
    ...['const globals: any = globalThis', ...statements, 'export {}'].map((line) => line + style.semicolon),
  ];
}

/** `entries` are those of the projects that it references, whose additions to the global scope it needs too. */
export function bridgeText(layout: Layout, unit: Unit, path: string, entries: string[]): string {
  const { analysis, exports, style } = layout;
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
      real.kind === 'space' ? pathOf(real).join('.') : `${moduleOf(real.file)}.${exports.of(real).name}`;
    const holder = target.space.path.join('.');
    aliases.set(holder, (aliases.get(holder) ?? new Map<string, string>()).set(target.name, value));
  };
  analysis.bridged.get(unit)?.forEach(add);

  const body = new Map<string, string[]>();
  for (const [holder, names] of aliases) {
    for (const [name, value] of names) {
      append(body, holder, `export import ${name} = ${value}${style.semicolon}`);
    }
  }
  const indented = (lines: string[]): string[] => lines.map((line) => style.indent + line);
  const blocks = [...body].flatMap(([holder, lines]) =>
    holder ? [`namespace ${holder} {`, ...indented(lines), '}'] : lines,
  );
  return style.file(
    [
      '// The types of the published names, for the files that use them as globals.',
      ...entries.map((entry) => `import ${style.specifier(path, entry)}${style.semicolon}`),
      ...[...modules].map(
        ([file, name]) =>
          `import * as ${name} from ${style.specifier(path, file.fileName)}${style.semicolon}`,
      ),
    ],
    blocks.length ? ['declare global {', ...indented(blocks), '}'] : [],
  );
}
