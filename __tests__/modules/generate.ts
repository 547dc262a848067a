// Random programs of namespaces, with circles, merges, writes across files and names that clash.
import fc from 'fast-check';
import { bundleConfig } from '../support/samples';
import { LOG } from './convert';

const NAMESPACES = ['', 'A', 'A', 'B', 'A.C', 'B.C'];
const NAMES = ['x', 'y', 'z', 'w', 'Date', 'setX'];
const KINDS = [
  'const',
  'let',
  'var',
  'function',
  'function',
  'class',
  'class',
  'enum',
  'interface',
  'run',
  'run',
];

const item = fc.record({
  kind: fc.constantFrom(...KINDS),
  name: fc.constantFrom(...NAMES),
  parameter: fc.constantFrom(...NAMES),
  isExported: fc.integer({ min: 0, max: 3 }).map(Boolean),
  uses: fc.array(fc.record({ target: fc.nat(99), spelling: fc.nat(3), action: fc.nat(5) }), {
    minLength: 1,
    maxLength: 3,
  }),
});
const block = fc.record({
  namespace: fc.constantFrom(...NAMESPACES),
  isDotted: fc.boolean(),
  items: fc.array(item, { minLength: 1, maxLength: 4 }),
});

export const programs = fc.record({
  files: fc.array(fc.array(block, { minLength: 1, maxLength: 3 }), { minLength: 2, maxLength: 5 }),
  /** How many of the files are also a project of their own. */
  shared: fc.nat(3),
  lineEnd: fc.constantFrom('\n', '\r\n'),
});

type Program = typeof programs extends fc.Arbitrary<infer Value> ? Value : never;
type Block = Program['files'][number][number];
type Item = Block['items'][number] & { block: Block; file: number; at: number; needs: number };

const isValue = ({ kind }: Item) => kind !== 'run' && kind !== 'interface';
const isPublic = (one: Item) => one.isExported || !one.block.namespace;
const fullName = ({ block, name }: Item) => [block.namespace, name].filter(Boolean).join('.');

/** Leaves out the declarations that would be errors. Interfaces merge, so all of them stay. */
function itemsOf({ files }: Program) {
  const items: Item[] = [];
  for (const [file, block] of files.flatMap((blocks, at) => blocks.map((one) => [at, one] as const))) {
    for (const one of block.items) {
      const own: Item = { ...one, block, file, at: items.length, needs: items.length };
      const clashes = (other: Item) =>
        isValue(other) &&
        fullName(other) === fullName(own) &&
        (other.block === block || (isPublic(other) && isPublic(own)));
      if (!isValue(own) || !(items.some(clashes) || fullName(own) === 'Date')) items.push(own);
    }
  }
  return items;
}

export function write(program: Program) {
  const items = itemsOf(program);
  const { shared } = program;

  /** What a bare name means in a block: its own member, then that of each namespace around it. */
  const meaningOf = (name: string, { block }: Item) => {
    const named = items.filter((one) => isValue(one) && one.name === name);
    const around = [block.namespace, block.namespace.replace(/\.?\w+$/, ''), ''];
    const inScope = around.map((namespace) =>
      named.find((one) => isPublic(one) && one.block.namespace === namespace),
    );
    return named.find((one) => one.block === block) ?? inScope.find(Boolean);
  };

  const use = (from: Item, { target, spelling, action }: Item['uses'][number], runsLater: boolean) => {
    const isBare = (one: Item) =>
      meaningOf(one.name, from) === one && !(runsLater && one.name === from.parameter);
    const mayUse = (one: Item) =>
      isValue(one) &&
      (isBare(one) || (isPublic(one) && one.block.namespace)) &&
      (from.file >= shared || one.file < shared) &&
      (runsLater ? one.kind !== 'function' || one.at < from.at : one.needs < from.at);
    const choices = items.filter(mayUse);
    const to = choices[target % choices.length];
    if (!to || target > 90) return meaningOf('Date', from) ? '0' : 'typeof Date';
    from.needs = Math.max(from.needs, to.needs);
    const canQualify = isPublic(to) && to.block.namespace;
    const name = isBare(to) && (spelling || !canQualify) ? to.name : fullName(to);
    if (to.kind === 'function') return `${name}(${action})`;
    if (to.kind === 'class') return `new ${name}().id()`;
    if (to.kind === 'enum') return `${name}.Last`;
    if (to.kind === 'const') return name === to.name ? `{ ${name} }` : name;
    return [
      name,
      `${name}++`,
      `--${name}`,
      `(${name} = ${from.at})`,
      `(${name} += 2)`,
      `([${name}] = [${from.at}])`,
    ][action];
  };

  const textOf = (one: Item) => {
    const { kind, name, at, parameter } = one;
    const uses = (runsLater: boolean) => `[${one.uses.map((some) => use(one, some, runsLater)).join(', ')}]`;
    const start = one.isExported && one.block.namespace ? 'export ' : '';
    if (kind === 'run') return `log([${at}, ${uses(false)}]);`;
    if (kind === 'enum') return `${start}enum ${name} { Last = ${at} }`;
    if (kind === 'interface') {
      return `${one.block.namespace && 'export '}interface Shape { part${at}?: Shape }`;
    }
    if (kind === 'function') {
      return `${start}function ${name}(${parameter}?: any): any { return ${uses(true)}; }`;
    }
    if (kind !== 'class') return `${start}${kind} ${name}: any = ${at};`;
    const base = items.findLast(
      (other) => other.kind === 'class' && other.at < at && isPublic(other) && other.block.namespace,
    );
    const lazy = `static later(${parameter}?: any): any { return ${uses(true)}; }`;
    one.needs = at;
    return `${start}class ${name}${base ? ` extends ${fullName(base)}` : ''} { id(): any { return [${at}${base ? ', super.id()' : ''}]; } ${lazy} }`;
  };

  const blockText = (block: Block) => {
    const lines = items.filter((one) => one.block === block).map(textOf);
    const heads = block.isDotted ? [block.namespace] : block.namespace.split('.');
    return heads
      .filter(Boolean)
      .reduceRight(
        (body, head, depth) => [
          `${depth ? 'export ' : ''}namespace ${head} {`,
          ...body.map((line) => `  ${line}`),
          '}',
        ],
        lines,
      );
  };

  const sources = program.files.map((blocks, at) => [
    `f${at}.ts`,
    [...blocks.flatMap(blockText), ''].join(program.lineEnd),
  ]);
  const config = (count: number) =>
    bundleConfig(
      { files: ['log.d.ts', ...sources.slice(0, count).map(([name]) => name)] },
      { lib: ['es5', 'es2015.iterable'] },
    );
  const calls = items
    .filter((one) => isPublic(one) && /function|class/.test(one.kind))
    .map((one) => `() => ${fullName(one)}${one.kind === 'class' ? '.later' : ''}()`);
  return {
    files: {
      ...LOG,
      ...Object.fromEntries(sources),
      'tsconfig.json': config(Infinity),
      ...(shared && { 'tsconfig.lib.json': config(shared) }),
    },
    configs: ['tsconfig.json', ...(shared ? ['tsconfig.lib.json'] : [])],
    // The smaller project lacks some of them.
    probe: `[${calls.join(', ')}].map((call) => { try { return call(); } catch { return "absent"; } })`,
  };
}
