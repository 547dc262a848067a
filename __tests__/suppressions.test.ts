// A suppression that served only a directive goes with it, be it a comment or a count.
import fs from 'node:fs';
import { applyPlan, planMigration } from '../src';
import { parseDirectives } from '../src/directives/parse';
import { hasKeepComment } from '../src/directives/suppressions';
import { editSource } from '../src/edits/source-edit';
import { writeJournal } from '../src/write/journal';
import { recover } from '../src/write/recover';
import { journalPath } from '../src/workspace/unfinished-run';
import { makeFolder, read, readJson, tree } from './support/folder';
import { eslint, flatConfig, RULE } from './support/linters';
import { migrate } from './support/migrate';

const D = '/// <reference path="env.d.ts" />';
const LIB = '/// <reference lib="dom" />\n';
const COUNTS = 'eslint-suppressions.json';
const PROJECT = { 'tsconfig.json': { compilerOptions: { types: [] } }, 'env.d.ts': 'declare const A: 1;\n' };
const counted = (count: number, others = {}) => ({ [RULE]: { count }, ...others });

test.each([
  ...[
    'eslint-disable-next-line',
    'oxlint-disable-next-line -- old',
    'tslint:disable-next-line',
    'biome-ignore lint: old',
    'eslint-disable-next-line spaced-comment',
  ].map((comment) => [`// ${comment}\n${D}\ncode`, 'code']),
  [`${D} // eslint-disable-line\n${D} // tslint:disable-line\ncode`, 'code'],
  [`/* eslint-disable-line */ ${D}\ncode`, 'code'],
  [`/* eslint-disable */\r\n${D}\r\n${D}\r\n/* eslint-enable */\r\n\r\ncode`, 'code'],
  [`// oxlint-disable\n// Globals\n${D}\n// oxlint-enable\ncode`, '// Globals\ncode'],
  [`/* tslint:disable */\n${D}\n/* tslint:enable */\ncode`, 'code'],
  [`// biome-ignore-start lint: old\n${D}\n// biome-ignore-end lint: old\ncode`, 'code'],
  [`// biome-ignore-all lint/nursery/noTripleSlashReference: old\n${D}\ncode`, 'code'],
  [`/* eslint-disable */\n${D}\n`, ''],
  [`/* eslint-disable ${RULE} */\n${D}\ncode\n/* eslint-enable ${RULE} */\n`, 'code\n'],
  [`/* eslint-disable no-var, ${RULE} -- old */\n${D}\ncode`, '/* eslint-disable no-var -- old */\ncode'],
  [
    `/* eslint-disable ${RULE} */\n/* eslint-disable no-var */\n${D}\ncode\n/* eslint-enable */`,
    '/* eslint-disable no-var */\ncode\n/* eslint-enable */',
  ],
  // These serve something else too.
  [`/* eslint-disable */\n${D}\ncode`, '/* eslint-disable */\ncode'],
  [
    `/* eslint-disable */\n// @ts-nocheck\n${D}\n/* eslint-enable */\ncode`,
    '/* eslint-disable */\n// @ts-nocheck\n/* eslint-enable */\ncode',
  ],
  [
    `// eslint-disable-next-line max-len\n${D} // why\ncode`,
    '// eslint-disable-next-line max-len\n// why\ncode',
  ],
  [`${D} /* eslint-disable */\ncode`, '// // /* eslint-disable */\ncode'],
])('%j becomes %j', (before, after) => {
  expect(
    editSource(before, { remove: parseDirectives(before), othersStay: false, keepTsIgnore: false }),
  ).toBe(after);
});

test('a suppression of an @ts-ignore stays as long as that does', () => {
  const text = `// eslint-disable-next-line\n// @ts-ignore\n${D}\ncode`;
  const edit = (keepTsIgnore: boolean) =>
    editSource(text, { remove: parseDirectives(text), othersStay: false, keepTsIgnore });
  expect([edit(true), edit(false)]).toEqual(['// eslint-disable-next-line\n// @ts-ignore\ncode', 'code']);
});

test('a keep comment holds past any lint comment, and a pair of them for the directives between', () => {
  const text = `// triple-slash-keep\n/* eslint-disable */\n// eslint-disable-next-line\n${D}\n${D}\n// triple-slash-keep-start\n${D}\n${D}\n// triple-slash-keep-end\n${D}\n`;
  expect(parseDirectives(text).map((one) => hasKeepComment(text, one))).toEqual([
    true,
    false,
    true,
    true,
    false,
  ]);
});

test('counts go down by what the rule reported, and ESLint passes', async () => {
  await migrate(
    {
      ...PROJECT,
      ...flatConfig('error'),
      'some.ts': `${LIB}${D}\n// triple-slash-keep\n${D}\n`,
      'allowed.ts': `${LIB}// triple-slash-keep\n${D}\n`,
      'none.ts': `${D}\nexport {};\n`,
      'hub.d.ts': `${D}\n`,
      'idle.ts': `/* eslint-disable ${RULE} */\n${D}\n// triple-slash-keep\n${LIB}`,
      [COUNTS]: {
        'allowed.ts': counted(1),
        'hub.d.ts': counted(1),
        'none.ts': counted(1),
        'some.ts': counted(2),
      },
    },
    '5.9',
    { drops: /hub/ },
  );
  expect(read(COUNTS)).toBe(
    `${JSON.stringify({ 'allowed.ts': counted(1), 'some.ts': counted(1) }, null, 2)}\n`,
  );
  expect(fs.existsSync('hub.d.ts')).toBe(false);
  expect(read('idle.ts')).toBe(`// triple-slash-keep\n${LIB}`);
  expect(eslint()).toBe('passes');
});

test('where the config cannot be read, the old count tells the options', async () => {
  await migrate({
    ...PROJECT,
    'package.json': { private: true, scripts: { lint: 'eslint . --suppressions-location ci/known.json' } },
    'eslint.config.mjs': 'export { default } from "@shop/eslint-config";\n',
    'a.ts': `${D}\n// triple-slash-keep\n${LIB}`,
    'b.ts': `${D}\nvar b;\n`,
    'ci/known.json': { 'a.ts': counted(2), 'b.ts': counted(1, { 'no-var': { count: 1 } }) },
  });
  expect(readJson('ci/known.json')).toEqual({ 'a.ts': counted(1), 'b.ts': { 'no-var': { count: 1 } } });
});

test('counts go with the directives and namespaces that become modules', async () => {
  makeFolder({
    'tsconfig.json': { compilerOptions: { target: 'es2017', types: [], outFile: 'app.js' }, files: ['b.ts'] },
    'a.ts': 'namespace App {\n  export const a = 1;\n}\n',
    'b.ts': '/// <reference path="a.ts" />\nconsole.log(App.a);\n',
    [COUNTS]: { 'a.ts': { '@typescript-eslint/no-namespace': { count: 1 } }, 'b.ts': counted(1) },
  });
  await applyPlan(await planMigration({ transforms: ['namespaces-to-modules'] }));
  expect(read(COUNTS)).toBe('{}\n');
});

test('what cannot be settled is named', async () => {
  makeFolder({
    ...PROJECT,
    ...flatConfig(),
    'a.ts': `${D}\nvar a;\n`,
    'b.ts': `/* eslint-disable */\n${D}\nvar b;\n`,
    [COUNTS]: { 'a.ts': counted(1) },
  });
  const { warnings, changes } = await planMigration({ ignore: [COUNTS] });
  expect(changes).toHaveLength(2);
  expect(warnings).toEqual([
    expect.stringMatching(/all lint rules stays in b\.ts/),
    expect.stringMatching(/--ignore names it.*--prune-suppressions/),
  ]);
});

test('a killed write puts the counts back', async () => {
  const root = makeFolder({ ...PROJECT, 'a.ts': `${D}\nvar a;\n`, [COUNTS]: { 'a.ts': counted(1) } });
  const before = tree();
  const { changes } = await planMigration();
  await writeJournal(root, changes, journalPath(root));
  fs.writeFileSync(COUNTS, changes.find(({ path }) => path.endsWith(COUNTS))!.after!);
  await recover(root);
  expect(tree()).toEqual(before);
});
