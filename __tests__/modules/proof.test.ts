// The proof is handed results that are wrong in one way each, with edits that come from a plain diff.
import { diffWordsWithSpace } from 'diff';
import { BundledPrograms } from '../../src/compiler/bundled';
import { ClassicCompiler } from '../../src/compiler/classic';
import { prove } from '../../src/modules/proof';
import { offsetsFor } from '../../src/modules/proof/comparison';
import { Changes } from '../../src/changes/changes';
import { openWorkspace } from '../../src/workspace/workspace';
import { compilerFolder, makeFolder } from '../support/folder';
import { tsconfig } from '../support/samples';
import { scripts } from './convert';

const OLD = {
  'a.ts':
    'namespace N {\nexport let n = 1, m = 2;\nexport interface I { a: 1 }\nexport const f = () => late;\n}\n',
  'b.ts':
    'namespace N {\nexport interface I { b: 1 }\nexport const late: number = n;\nn = 3;\n}\nvar g = 1, h = 2;\n',
};

const RIGHT = {
  'a.ts':
    'import { late } from "./order.js";\nexport let n = 1, m = 2;\nexport interface I { a: 1 }\nexport const f = () => late;\nexport function set(v: number) { n = v; }\nexport type Uses = I;\n',
  'b.ts':
    'import { n, set } from "./a.js";\ndeclare module "./a.js" {\nexport interface I { b: 1 }}\nexport const late: number = n;\nset(3);\nexport var g = 1, h = 2;\n',
  'order.ts': 'import "./a.js";\nimport "./b.js";\nexport { late } from "./b.js";\n',
  'N.ts': 'export { n, m, f } from "./a.js";\nexport { late } from "./b.js";\n',
  'main.ts':
    'import "./order.js";\nimport * as N from "./N.js";\nimport { g, h } from "./b.js";\nconst globals: any = globalThis;\nglobals.N = N;\nglobals.g = g;\nglobals.h = h;\n',
};

function editsBetween(before: string, after: string) {
  const edits = [{ start: 0, end: 0, text: '' }];
  let at = 0;
  for (const { added, removed, value } of diffWordsWithSpace(before, after)) {
    if ((added || removed) && edits.at(-1)!.end !== at) edits.push({ start: at, end: at, text: '' });
    if (!added) at += value.length;
    if (removed) edits.at(-1)!.end = at;
    if (added) edits.at(-1)!.text += value;
  }
  return edits;
}

/** The parts of the proof that object once `from` is replaced in one file of the right result. */
function objections(file: keyof typeof RIGHT, from: string, to: string, version: '5.9' | '6.0' = '5.9') {
  const root = makeFolder(scripts(OLD));
  const config = `${root}/tsconfig.json`;
  expect(RIGHT[file]).toContain(from);
  const result: Record<string, string> = {
    ...RIGHT,
    [file]: RIGHT[file].replace(from, to),
    'tsconfig.json': JSON.stringify(
      tsconfig({ files: ['main.ts'] }, { module: 'esnext', moduleResolution: 'bundler' }),
    ),
  };
  const old = Changes.none(openWorkspace(root, []));
  const now = old.with(new Map(Object.entries(result).map(([name, text]) => [`${root}/${name}`, text])));
  const programs = new BundledPrograms();
  const [before, after] = [old, now].map((texts) => programs.open(config, texts));
  const edits = new Map(
    Object.entries(OLD).map(([name, text]) => [`${root}/${name}`, editsBetween(text, result[name])]),
  );
  const faults = prove(
    {
      config,
      before,
      after,
      scripts: Object.keys(OLD).map((name) => before.getSourceFile(`${root}/${name}`)!),
      shared: new Set(),
      entry: `${root}/main.ts`,
      offsetsIn: offsetsFor(edits),
      turn: { isFirst: true, judges: () => true },
    },
    { compiler: new ClassicCompiler(compilerFolder(version)), before: old.overlay(), after: now.overlay() },
  );
  return Object.entries(faults).flatMap(([part, found]) =>
    Array.isArray(found) && found.length ? part : [],
  );
}

test('the right result passes', () => expect(objections('a.ts', '', '')).toEqual([]));

test.each([
  ['a name imported from the wrong declaration', 'b.ts', '{ n, set }', '{ m as n, set }', ['names']],
  [
    'a name that a new local hides',
    'a.ts',
    'import { late } from "./order.js";',
    'const late = 1;',
    ['names'],
  ],
  ['a setter of another variable', 'a.ts', '{ n = v; }', '{ m = v; }', ['names']],
  ['an interface that no longer merges', 'b.ts', 'module "./a.js"', 'namespace Apart', ['names']],
  ['a direct import of a later file', 'a.ts', './order.js', './b.js', ['order']],
  [
    'files in another order',
    'order.ts',
    'import "./a.js";\nimport "./b.js";',
    'import "./b.js";\nimport "./a.js";',
    ['order'],
  ],
  ['a file that only an erasable import loads', 'order.ts', 'import "./b.js";\n', '', ['order']],
  ['a member that is missing', 'N.ts', 'n, m, f', 'n, f', ['surface']],
  ['a member too many', 'N.ts', 'n, m, f', 'n, m, f, set', ['surface']],
  ['two members swapped', 'N.ts', 'n, m, f', 'n as m, m as n, f', ['surface']],
  ['a global that is missing', 'main.ts', 'globals.h = h;', '', ['surface']],
  ['a global with the wrong value', 'main.ts', 'globals.h = h;', 'globals.h = g;', ['surface']],
  ['a global too many', 'main.ts', 'globals.h = h;', 'globals.h = h;\nglobals.i = h;', ['surface']],
  ['a new error', 'a.ts', 'v: number', 'v: string', ['errors']],
] as const)('%s', (_, file, from, to, parts) => expect(objections(file, from, to)).toEqual(parts));

test("a new error is found by the project's own compiler too", () =>
  expect(objections('a.ts', 'v: number', 'v: string', '6.0')).toEqual(['errors']));
