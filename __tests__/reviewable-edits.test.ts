// A change must not only compile, but be one that a maintainer would merge.
import fs from 'node:fs';
import { planMigration } from '../src';
import { commitAll, type Files, git, linkTo, makeFolder, read, readJson, VERSIONS } from './support/folder';
import { cli, migrate, outcomes } from './support/migrate';
import { observe } from './support/observe';
import {
  dependency,
  FLAGS,
  simpleProject,
  toLib,
  toPath,
  toTypes,
  tsconfig,
  USES_FLAGS,
} from './support/samples';

describe('a first types list', () => {
  const project = (files: Files, declared: string[] = []) => ({
    ...dependency('host', 'HOST'),
    'package.json': {
      private: true,
      devDependencies: Object.fromEntries(declared.map((name) => [name, '1'])),
    },
    'tsconfig.json': tsconfig({}, { types: undefined, moduleResolution: 'node' }),
    'env.d.ts': toTypes('host'),
    'main.ts': 'export {};\n',
    ...files,
  });
  const stranger = (text: string) => ({ 'node_modules/@types/stray/index.d.ts': text });
  const typesList = () => readJson('tsconfig.json').compilerOptions.types;

  test('leaves out a package that nobody declared and nothing uses', async () => {
    const files = {
      ...stranger('export const a: 1;\nexport as namespace stray;\n'),
      'main.ts': '// Not a stray.\nexport {};\n',
    };
    await migrate(project(files), '5.9', { drops: /stray/ });
    expect(typesList()).toEqual(['host']);
  });

  test.each([
    ['a global', 'declare const STRAY: 1;', { 'main.ts': 'STRAY;' }, 'the code uses STRAY'],
    ['an ambient module', 'declare module "disk";', { 'main.ts': 'import "disk";' }, 'the code uses disk'],
    [
      'a wildcard module',
      'declare module "*.svg";',
      { 'main.ts': 'import a from "./a.svg"; a;' },
      'the code uses .svg',
    ],
    [
      'an added member',
      'interface String { shout(): 1 }',
      { 'main.ts': '"".shout();' },
      'the code uses shout',
    ],
    [
      'a member that a global interface inherits',
      'interface Loud { shout(): 1 }\ninterface String extends Loud {}',
      { 'main.ts': '"".shout();' },
      'the code uses shout',
    ],
    [
      "a member added to another package's module",
      'import "kit";\ndeclare module "kit" { interface Kit { extra: 1 } }',
      {
        'node_modules/kit/index.d.ts': 'export interface Kit {}\nexport const kit: Kit;',
        'main.ts': 'import { kit } from "kit"; kit.extra;',
      },
      'the code uses extra',
    ],
    [
      "a member added inside another package's namespace",
      'declare namespace Kit { interface Tool { extra: 1 } }',
      {
        'node_modules/kit/index.d.ts':
          'declare global { namespace Kit { interface Tool {} } }\nexport const tool: Kit.Tool;',
        'main.ts': 'import { tool } from "kit"; tool.extra;',
      },
      'the code uses Kit',
    ],
    [
      'an index signature',
      'interface Math { [name: string]: unknown }',
      { 'main.ts': 'Math.anything;' },
      'it adds a signature to a type from elsewhere',
    ],
    [
      'a type in JSDoc',
      'interface Stray { a: 1 }',
      {
        'tsconfig.json': tsconfig({}, { types: undefined, moduleResolution: 'node', checkJs: true }),
        'tool.js': '/** @param {Stray} one */\nexport const a = (one) => one;\n',
      },
      'the code uses Stray',
    ],
    [
      'a global in a component',
      'declare const STRAY: 1;',
      {
        'package.json': { private: true, scripts: { check: 'vue-tsc' } },
        'App.vue': '<template>{{ STRAY }}</template>\n',
      },
      'the code uses STRAY',
    ],
    [
      "a global in a dependency's types",
      'interface Bytes {}',
      {
        'node_modules/reader/index.d.ts': 'export const all: Bytes;',
        'main.ts': 'export { all } from "reader";',
      },
      'the code uses Bytes',
    ],
    [
      'a module that the code adds to',
      'export interface Data {}',
      { 'main.ts': 'export {};\ndeclare module "stray" { interface Data { a: 1 } }' },
      'the code adds to it',
    ],
  ])('names one that nobody declared for %s, and says why', async (_, types, use, why) => {
    const { explanations } = await migrate(project({ ...stranger(types), ...use }));
    expect(typesList()).toEqual(['host', 'stray']);
    expect(Object.values(explanations!).flat()).toContain(
      `"types" keeps "stray", which was included automatically: ${why}.`,
    );
  });

  test('names a declared package although another one refers to it, but not a module that the code imports', async () => {
    const files = {
      ...dependency('@types/runtime', 'RUNTIME'),
      ...dependency('@types/view', ''),
      'node_modules/@types/view/index.d.ts': `${toTypes('runtime')}export const a: 1;\nexport as namespace View;\n`,
      'main.ts': 'export { a } from "view";\n',
    };
    await migrate(project(files, ['@types/runtime', '@types/view']));
    expect(typesList()).toEqual(['host', 'runtime']);
  });

  test('names what the build reaches only through the sources of a referenced project', async () => {
    const composite = (rest: object) =>
      tsconfig(rest, { types: undefined, composite: true, noEmit: false, outDir: 'out' });
    await migrate({
      ...dependency('host', 'HOST'),
      ...dependency('@types/runtime', 'RUNTIME'),
      'node_modules/server/index.d.ts': `${toTypes('runtime')}export function serve(): void;\n`,
      'core/tsconfig.json': composite({}),
      'core/index.ts': 'import { serve } from "server";\nexport function start(): void { serve(); }\n',
      'app/tsconfig.json': composite({ references: [{ path: '../core' }] }),
      'app/main.ts': `${toTypes('host')}import { start } from "../core";\nif (RUNTIME) start();\n`,
    });
    expect(readJson('app/tsconfig.json').compilerOptions.types).toEqual(['host', 'runtime']);
  });

  test('does not fail the full proof on an old error that comes in new words', async () => {
    makeFolder(project({ 'main.ts': 'export const a = require("a");\n' }));
    expect(outcomes(await planMigration({ verify: 'full' }))).toEqual(['types-to-tsconfig']);
  });
});

describe.each(VERSIONS)('on %s', (version) => {
  test('no entry is added for what a file that stays provides', async () => {
    const plan = await migrate(
      {
        ...dependency('host', 'HOST'),
        'tsconfig.json': tsconfig(),
        'next-env.d.ts': toTypes('host'),
        'page.ts': `${toTypes('host')}HOST;\n`,
      },
      version,
    );
    expect([outcomes(plan), readJson('tsconfig.json')]).toEqual([
      ['generated', 'remove-redundant'],
      tsconfig(),
    ]);
  });

  test('dom and webworker come into one list only when asked', async () => {
    const files = {
      'tsconfig.json': tsconfig({}, { lib: ['es5', 'dom'] }),
      'worker.ts': `${toLib('webworker')}export {};\n`,
    };
    expect(outcomes(await migrate(files, version))).toEqual(['wide-edit']);
    expect((await cli('--write', '--allow-wide')).status).toBe(0);
    expect(readJson('tsconfig.json').compilerOptions.lib).toEqual(['es5', 'dom', 'webworker']);
  });

  test('a further part of the DOM is no wide edit, whatever a worker asks for', async () => {
    const files = {
      'tsconfig.json': tsconfig({}, { lib: ['es2015', 'dom'] }),
      'main.ts': `${toLib('dom.iterable')}export {};\n`,
      'worker.ts': `${toLib('webworker')}export {};\n`,
    };
    expect(outcomes(await migrate(files, version))).toEqual(['lib-to-tsconfig', 'wide-edit']);
  });

  test.each([
    ['its name', { 'web/node_modules/db': linkTo('../../db'), 'web/tsconfig.json': tsconfig() }],
    ['an alias', { 'web/tsconfig.json': tsconfig({}, { paths: { db: ['../db/index.ts'] } }) }],
  ])("a package's private file stays out of the config that reaches it by %s", async (_, web) => {
    const files = {
      ...web,
      'db/package.json': { name: 'db', private: true, types: 'index.ts' },
      'db/tsconfig.json': tsconfig(),
      'db/flags.d.ts': FLAGS,
      'db/index.ts': toPath('flags.d.ts') + USES_FLAGS,
      'web/page.ts': 'export { verbose } from "db";\n',
    };
    expect(outcomes(await migrate(files, version))).toEqual(['wide-edit']);
  });
});

test('an entry is not wide where the same run makes it for another directive', async () => {
  const plan = await migrate({
    'db/package.json': { name: 'db', private: true, types: 'index.ts' },
    'db/tsconfig.json': tsconfig(),
    'db/flags.d.ts': FLAGS,
    'db/index.ts': toPath('flags.d.ts') + USES_FLAGS,
    'web/node_modules/db': linkTo('../../db'),
    'web/tsconfig.json': tsconfig(),
    'web/page.ts': `${toPath('../db/flags.d.ts')}export { verbose } from "db";\n`,
  });
  expect(outcomes(plan)).toEqual(['path-to-files', 'path-to-files']);
});

describe('a worker among DOM code', () => {
  const worker = `${toLib('webworker')}export type Done = 1;\nimportScripts('a');\n`;
  const dom = (rest: object, options = {}) => tsconfig(rest, { lib: ['es5', 'dom'], ...options });

  test('converts once it has moved as advised', async () => {
    const app = { 'main.ts': 'document.title;\n' };
    const [kept] = (await migrate({ ...app, 'tsconfig.json': dom({}), 'worker.ts': worker })).directives;
    expect(kept.message).toContain('move the worker to a folder that this config excludes');
    makeFolder({ ...app, 'tsconfig.json': dom({ exclude: ['worker'] }), 'worker/index.ts': worker });
    expect((await planMigration()).directives[0].message).toMatch(/--init worker$/);
    expect(outcomes(await planMigration({ init: ['worker'] }))).toEqual(['lib-to-tsconfig']);
  });

  test('is not sent back into the config that excludes it', async () => {
    const plan = await migrate({
      'tsconfig.json': dom({ exclude: ['worker.ts'] }),
      'tsconfig.worker.json': tsconfig({ files: ['worker.ts'] }),
      'main.ts': 'document.title;\n',
      'worker.ts': worker,
    });
    expect(plan.directives[0].message).toContain('A worker needs other libs');
  });

  test('is not offered --allow-wide where that would break a build with references', async () => {
    const plan = await migrate({
      'worker/tsconfig.json': tsconfig({}, { composite: true, noEmit: false }),
      'worker/index.ts': worker,
      'app/tsconfig.json': dom({ references: [{ path: '../worker' }] }),
      'app/main.ts': 'export type { Done } from "../worker";\n',
    });
    expect(outcomes(plan)).toEqual(['changes-program']);
  });
});

test('a config that compiles nothing gets no pin', async () => {
  const solution = { extends: './tsconfig.json', files: [], include: [], references: [{ path: '.' }] };
  await migrate({
    'tsconfig.json': tsconfig(),
    'tsconfig.all.json': solution,
    'main.ts': `${toLib('es2015')}var a;\n`,
  });
  expect(readJson('tsconfig.all.json')).toEqual(solution);
});

test('the summary explains each list that changes', async () => {
  makeFolder({
    'tsconfig.json': tsconfig({ exclude: ['types'] }, { lib: undefined, target: 'es5' }),
    'tsconfig.tool.json': { extends: './tsconfig.json', include: ['tool.ts'] },
    'tool.ts': 'export {};\n',
    'types/flags.d.ts': FLAGS,
    'main.ts': toLib('es2015.core') + toPath('types/flags.d.ts') + USES_FLAGS,
  });
  const { stderr } = await cli('--dry-run');
  for (const sentence of [
    '"files" gains "types/flags.d.ts" in place of directives.',
    '"include" writes out the default',
    '"lib" restates the defaults of the target: "es5", "dom"',
    '"lib" is written out, so that it does not inherit',
  ]) {
    expect(stderr).toContain(sentence);
  }
});

test('a types directive that fails only for typeRoots is told so', async () => {
  const files = {
    ...dependency('host', 'HOST'),
    'tsconfig.json': tsconfig({ include: ['src'] }, { typeRoots: ['./typings'], types: undefined }),
    'typings/own/index.d.ts': FLAGS,
    'src/main.ts': `${toTypes('host')}HOST + DEBUG;\n`,
  };
  expect((await migrate(files)).directives[0].message).toMatch(/remove "typeRoots" and add .* to "include"/);
  const followed = { ...files, 'tsconfig.json': tsconfig({ include: ['src', 'typings'] }) };
  expect(outcomes(await migrate(followed))).toEqual(['types-to-tsconfig']);
  expect(observe('tsconfig.json', '5.9').errors).toEqual([]);
});

test.each(['src', 'lib'])("a package's tests may reach its sources in %s by an alias", async (folder) => {
  const plan = await migrate({
    'package.json': { private: true },
    [`${folder}/tsconfig.json`]: tsconfig(),
    [`${folder}/flags.d.ts`]: FLAGS,
    [`${folder}/index.ts`]: toPath('flags.d.ts') + USES_FLAGS,
    'test/tsconfig.json': tsconfig({}, { paths: { '@': [`../${folder}/index.ts`] } }),
    'test/all.ts': 'export { verbose } from "@";\n',
  });
  expect(outcomes(plan)).toEqual(['path-to-files']);
});

test('a file that a fresh clone lacks, and can do without, stays out of "files"', async () => {
  const files = {
    '.gitignore': 'gen\n',
    'tsconfig.json': tsconfig({ include: ['src'] }),
    'gen/routes.d.ts': FLAGS,
    'src/env.d.ts': `${toPath('../gen/routes.d.ts')}declare const OWN: 1;\n`,
  };
  const [kept] = (await migrate(files)).directives;
  expect([kept.reason, kept.message]).toEqual(['generated', expect.stringContaining('Add it to "include"')]);
  const followed = { ...files, 'tsconfig.json': tsconfig({ include: ['src', 'gen/routes.d.ts'] }) };
  expect(outcomes(await migrate(followed))).toEqual(['remove-redundant']);
});

test('a directive that one project needs does not hold back its twin in another', async () => {
  const source = `${toLib('es2021.string')}export const all = "a".replaceAll("a", "b");\n`;
  const plan = await migrate({
    'a/package.json': { private: true, scripts: { build: 'tsc -p . --target es2020' } },
    'a/tsconfig.json': tsconfig({}, { lib: undefined, target: 'es5' }),
    'a/main.ts': source,
    'b/tsconfig.json': tsconfig(),
    'b/main.ts': source,
  });
  expect(outcomes(plan)).toEqual(['changes-program', 'lib-to-tsconfig']);
});

test('a built bundle gets one line for its comments', async () => {
  makeFolder({ ...simpleProject, 'site.js': `var a;\n${toPath('a.ts').repeat(94)}` });
  expect((await cli('--strict')).stdout.match(/.*site\.js.*/g)).toEqual([
    '    site.js:2  path="a.ts" and 93 more in this file',
  ]);
});

test('a project whose base is yet to be generated stops only itself, and what it shares', async () => {
  makeFolder({
    'apps/shop/tsconfig.json': { extends: './.generated/tsconfig.json' },
    'apps/shop/main.ts': `${toLib('es2015')}import "../blog/shared";\n`,
    'apps/blog/tsconfig.json': tsconfig(),
    'apps/blog/own.ts': `${toLib('es2016')}export {};\n`,
    'apps/blog/shared.ts': `${toLib('es2017')}export {};\n`,
  });
  const plan = await planMigration();
  expect(outcomes(plan)).toEqual(['lib-to-tsconfig', 'unresolved', 'unresolved']);
  expect(plan.warnings).toEqual([
    expect.stringMatching(/^apps\/shop\/tsconfig\.json: extends "\.\/\.generated/),
  ]);
});

test.each(VERSIONS)(
  'such a project also holds what it reaches by an alias, or inherits, on %s',
  async (version) => {
    makeFolder(
      {
        'tsconfig.json': tsconfig({ include: ['tools'] }, { paths: { ui: ['./ui/index.ts'] } }),
        'tools/run.ts': `${toLib('es2015')}export {};\n`,
        'app/tsconfig.json': { extends: ['../tsconfig.json', './.generated.json'], include: ['.'] },
        'app/main.ts': 'export * from "ui";\n',
        'ui/tsconfig.json': tsconfig(),
        'ui/index.ts': `${toLib('es2016')}export {};\n`,
        'ui/other.ts': `${toLib('es2017')}export {};\n`,
        // Version 4 knows no list of bases.
        ...(version === '4.9' && {
          'app/tsconfig.json': {
            extends: './.generated.json',
            compilerOptions: { paths: { ui: ['../ui/index.ts'] } },
          },
        }),
      },
      version,
    );
    const inherited = version === '4.9' ? 'lib-to-tsconfig' : 'unresolved';
    expect(outcomes(await planMigration())).toEqual([inherited, 'unresolved', 'lib-to-tsconfig']);
  },
);

test('a submodule is left alone, unless it is the target', async () => {
  const root = makeFolder(
    Object.fromEntries(Object.entries(simpleProject).map(([name, text]) => [`vendor/kit/${name}`, text])),
  );
  process.chdir('vendor/kit');
  commitAll();
  process.chdir(root);
  git('init', '-q');
  git('submodule', 'add', './vendor/kit', 'vendor/kit');
  git('submodule', 'absorbgitdirs');
  expect(fs.statSync('vendor/kit/.git').isFile()).toBe(true);
  const [kept] = (await planMigration()).directives;
  expect(kept.reason).toBe('outside-scope');
  expect((await cli(kept.message.split(' ').at(-1)!, '--write')).status).toBe(0);
  expect(read('vendor/kit/src/main.ts')).toBe(USES_FLAGS);
});
