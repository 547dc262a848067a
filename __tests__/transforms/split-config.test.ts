import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { applyPlan, planMigration } from '../../src';
import { errorsInEditor } from '../support/editor';
import { type Files, makeFolder, read, readJson, tree, type Version, VERSIONS } from '../support/folder';
import { outcomes } from '../support/migrate';
import { ENV } from '../support/process';
import { tsc, tscCommand } from '../support/tsc';
import { bundleConfig, dependency, toLib, toPath, toTypes, tsconfig } from '../support/samples';

const OPTIONS = { transforms: ['default', 'split-config'] };
const NO_DEFAULT_LIB = '/// <reference no-default-lib="true"/>\n';
const WORKER = 'declare const self: DedicatedWorkerGlobalScope;\nself.postMessage(1);\nexport {};\n';
const PAGE = 'document.title = "a";\nexport {};\n';

const pageConfig = (rest: object = {}, options: object = {}) =>
  tsconfig({ include: ['src'], ...rest }, { lib: ['es2017', 'dom'], ...options });
const scripts = (all: object) => ({ 'package.json': { private: true, scripts: all } });
const app = {
  'tsconfig.json': pageConfig(),
  'src/page.ts': PAGE,
  'src/sum.worker.ts': toLib('webworker') + WORKER,
};
const sharing = {
  'src/sum.ts': 'export const sum = 1;\n',
  'src/page.ts': `import "./sum";\n${PAGE}`,
  'src/sum.worker.ts': `${toLib('webworker')}import { sum } from "./sum";\npostMessage(sum);\nimportScripts();\n`,
};

/** Migrates a new folder, and checks that a second run has nothing to do. */
async function split(files: Files, version: Version | null = '7.1', options = OPTIONS) {
  makeFolder(files, version);
  const plan = await planMigration(options);
  await applyPlan(plan);
  expect((await planMigration(options)).changes).toEqual([]);
  return plan;
}

async function expectLeftAlone(files: Files, warning: RegExp) {
  makeFolder(files, '7.1');
  const { changes, warnings } = await planMigration(OPTIONS);
  expect([changes, warnings]).toEqual([[], [expect.stringMatching(warning)]]);
}

/** Runs a line of tsc commands, and gives what it prints if it fails. 7 starts quickly, so it is run by the shell. */
function failureOf(line: string, version: Version = '7.1') {
  if (version !== '7.1') {
    const results = line.split(' && ').map((command) => tsc(version, ...command.split(' ').slice(1)));
    return results.find(({ status }) => status !== 0)?.stdout;
  }
  const { status, stdout } = spawnSync(
    line.replace(/\btsc\b/g, () => tscCommand(version)),
    { shell: true, encoding: 'utf8', env: ENV },
  );
  return status === 0 ? undefined : stdout;
}

const script = (name: string): string => readJson('package.json').scripts[name];

function expectStillChecked(file: string, version?: Version) {
  expect(failureOf(script('check'), version)).toBeUndefined();
  fs.appendFileSync(file, 'export const wrong: number = "a";\n');
  expect(failureOf(script('check'), version)).toContain('TS2322');
}

describe('a worker beside the page', () => {
  test('gets a config that the editor finds and that the script checks', async () => {
    await split({ ...app, ...scripts({ check: 'tsc' }) });
    expect(read('src/sum.worker.ts')).toBe(WORKER);
    expect(script('check')).toBe('tsc && tsc -p tsconfig.worker.json');
    expect(readJson('tsconfig.worker.json').compilerOptions.lib).toEqual(['es2017', 'webworker']);
    expect(errorsInEditor('src/sum.worker.ts')).toEqual([]);
    expectStillChecked('src/sum.worker.ts');
  });

  test.each<Version>(['4.9', '7.1'])('may share a module with it, on %s', async (version) => {
    const plan = await split({ ...app, ...sharing, ...scripts({ check: 'tsc --noEmit' }) }, version);
    expect(outcomes(plan)).toEqual(['remove-redundant']);
    expect(errorsInEditor('src/sum.worker.ts')).toEqual([]);
    expectStillChecked('src/sum.worker.ts', version);
  });

  test.each(VERSIONS)('loses the header of a service worker, on %s', async (version) => {
    const header = NO_DEFAULT_LIB + toLib('esnext') + toLib('webworker');
    await split({ ...app, 'src/sum.worker.ts': header + WORKER }, version);
    expect(read('src/sum.worker.ts')).toBe(WORKER);
    expect(readJson('tsconfig.worker.json').compilerOptions.lib).toEqual(['esnext', 'webworker']);
    expect(failureOf('tsc -p tsconfig.worker.json', version)).toBeUndefined();
  });

  test('gets a config in its folder, with the globals that it uses', async () => {
    await split({
      ...dependency('@types/used', 'USED'),
      ...dependency('@types/idle', 'IDLE'),
      ...scripts({ check: 'tsc -p .' }),
      'tsconfig.json': pageConfig({}, { types: ['used', 'idle'] }),
      'src/page.ts': PAGE,
      'src/flags.d.ts': 'declare const DEBUG: boolean;\n',
      'src/page-only.d.ts': 'declare const ROOT: HTMLElement;\n',
      'src/workers/sum.ts': `${toLib('webworker')}DEBUG; USED;\n${WORKER}`,
    });
    expect(readJson('src/workers/tsconfig.json')).toEqual({
      extends: '../../tsconfig.json',
      compilerOptions: { lib: ['es2017', 'webworker'], types: ['used'] },
      include: ['**/*', '../flags.d.ts'],
      exclude: [],
    });
    expect(script('check')).toBe('tsc -p . && tsc -p src/workers');
    expectStillChecked('src/workers/sum.ts');
  });

  test('takes along a helper that had the lib only through it', async () => {
    await split({
      ...app,
      ...scripts({ check: 'tsc' }),
      'src/load.ts': 'export const load = () => importScripts("a.js");\n',
      'src/sum.worker.ts': `${toLib('webworker')}import "./load";\n${WORKER}`,
    });
    expect(readJson('tsconfig.json').exclude).toEqual(['src/**/*.worker.ts', 'src/load.ts']);
    expectStillChecked('src/load.ts');
  });

  test('joins the references of a solution, whose build then needs no edit', async () => {
    await split({
      ...sharing,
      ...scripts({ check: 'tsc -b' }),
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': pageConfig(
        {},
        { composite: true, tsBuildInfoFile: 'node_modules/.tmp/app.tsbuildinfo' },
      ),
    });
    expect(script('check')).toBe('tsc -b');
    expect(readJson('tsconfig.json').references).toHaveLength(2);
    expectStillChecked('src/sum.worker.ts');
  });

  test.each<[Version, object]>([
    ['5.9', {}],
    ['7.1', { rootDir: 'src' }],
  ])('is emitted to the same path, on %s', async (version, options) => {
    const files = {
      ...scripts({ build: 'tsc', check: 'tsc --noEmit' }),
      'tsconfig.json': pageConfig({}, { noEmit: false, outDir: 'dist', declaration: true, ...options }),
      'src/ui/page.ts': PAGE,
      'src/sum.worker.ts': toLib('webworker') + WORKER,
    };
    await split(files, version);
    expect(failureOf(script('build'), version)).toBeUndefined();
    expect(Object.keys(tree('dist')).sort()).toEqual([
      'sum.worker.d.ts',
      'sum.worker.js',
      'ui/page.d.ts',
      'ui/page.js',
    ]);
  });

  test('changes the libs of a config that holds nothing else', async () => {
    await split({
      'tsconfig.json': tsconfig({}, { lib: undefined }),
      'sw.ts': NO_DEFAULT_LIB + toLib('esnext') + toLib('webworker') + WORKER,
    });
    expect([Object.keys(tree()), read('sw.ts')]).toEqual([['sw.ts', 'tsconfig.json'], WORKER]);
    expect(readJson('tsconfig.json').compilerOptions.lib).toEqual(['esnext', 'webworker']);
  });

  test('works selected alone', async () => {
    const other = { 'src/other.ts': `${toLib('es2017')}export {};\n` };
    const plan = await split({ ...app, ...other }, '5.9', { transforms: ['split-config'] });
    expect(outcomes(plan)).toEqual(['not-selected', 'remove-redundant']);
  });
});

describe('the commands that checked a worker', () => {
  test('each go on to its config', async () => {
    await split({
      ...app,
      ...scripts({
        a: 'npx tsc --pretty && echo ok',
        b: 'tsc -w',
        c: 'tsc -b',
        d: 'tsc || echo failed',
        e: 'next build',
      }),
      'check.sh': '#!/bin/sh\nset -e\n./node_modules/.bin/tsc -p .\necho ok\n',
      Makefile: 'check:\n\t@tsc\n',
      '.github/workflows/ci.yml':
        'jobs:\n  a:\n    steps:\n      - run: yarn tsc\n      - run: |\n          tsc\n          echo ok\n',
    });
    const second = 'tsc -p tsconfig.worker.json';
    expect(readJson('package.json').scripts).toEqual({
      a: `npx tsc --pretty && npx ${second} --pretty && echo ok`,
      b: 'tsc -b . -w',
      c: 'tsc -b',
      d: 'tsc -b . || echo failed',
      e: `${second} && next build`,
    });
    expect(read('check.sh')).toContain(`tsc -p .\n./node_modules/.bin/${second}\necho ok`);
    expect(read('Makefile')).toBe(`check:\n\t@tsc && ${second}\n`);
    expect(read('.github/workflows/ci.yml')).toContain(
      `yarn tsc && yarn ${second}\n      - run: |\n          tsc\n          ${second}\n`,
    );
  });

  test.each([
    ["'./tsconfig.json'", "['./tsconfig.json', './tsconfig.worker.json']"],
    ['[\n  "tsconfig.json",\n]', '[\n  "tsconfig.json",\n  "tsconfig.worker.json",\n]'],
    ['true', '["./tsconfig.json", "./tsconfig.worker.json"]'],
    ['["tsconfig*.json"]', '["tsconfig*.json"]'],
  ])('include typescript-eslint with the project %s', async (before, after) => {
    const config = (project: string) =>
      `export default [{ languageOptions: { parserOptions: { project: ${project} } } }];\n`;
    await split({ ...app, 'eslint.config.mjs': config(before) });
    expect([read('src/sum.worker.ts'), read('eslint.config.mjs')]).toEqual([WORKER, config(after)]);
  });

  test.each<[string, Files, RegExp]>([
    [
      'the page imports it',
      { 'src/page.ts': `import type {} from "./sum.worker";\n${PAGE}` },
      /src\/page.ts imports/,
    ],
    ...[
      ['a global', 'importScripts("a.js");', 2304],
      ['a type', 'let scope: WorkerGlobalScope;', 2304],
      ['a member', 'let file!: FileSystemFileHandle;\nfile.createSyncAccessHandle();', 2339],
      ['an overload', 'postMessage(1, []);', 2769],
    ].map(([what, code, error]): [string, Files, RegExp] => [
      `the page uses ${what} of the worker's lib`,
      { 'src/page.ts': `${code}\n${PAGE}` },
      new RegExp(`src/page.ts would get the error TS${error}`),
    ]),
    [
      'a shared module needs the DOM',
      { ...sharing, 'src/sum.ts': 'export const sum = document.title;\n' },
      /src\/sum.ts would get the error TS2584/,
    ],
    [
      'a line takes no second command',
      scripts({ check: 'tsc --strict | tee log' }),
      /tsc \(package.json:4\).*rest of the line/,
    ],
    [
      'a bundler compiles it by the old config',
      {
        'webpack.config.js':
          'module.exports = { entry: "./src/page.ts", module: { rules: [{ loader: "ts-loader" }] } };\n',
      },
      /ts-loader/,
    ],
    [
      'the linter works out its project',
      { '.eslintrc.js': 'module.exports = { parserOptions: { project: configs } };\n' },
      /"project" of .eslintrc.js/,
    ],
  ])('leave it where %s', (_, files, warning) => expectLeftAlone({ ...app, ...files }, warning));
});

describe('Angular', () => {
  const angular = (options: object = {}) => ({
    'angular.json': {
      projects: {
        shop: {
          root: '',
          architect: {
            build: {
              builder: '@angular-devkit/build-angular:browser',
              options: { tsConfig: 'tsconfig.app.json', ...options },
            },
          },
        },
      },
    },
    'src/page.ts': PAGE,
    'src/sum.worker.ts': toLib('webworker') + WORKER,
    'tsconfig.json': pageConfig({ include: undefined }),
    'tsconfig.app.json': { extends: './tsconfig.json', files: ['src/page.ts'] },
  });

  test('keeps the config that it generated for workers', async () => {
    await split({
      ...angular({ webWorkerTsConfig: 'tsconfig.worker.json' }),
      'tsconfig.worker.json': {
        extends: './tsconfig.json',
        compilerOptions: { lib: ['es2018', 'webworker'] },
        include: ['src/**/*.worker.ts'],
      },
    });
    expect(read('src/sum.worker.ts')).toBe(WORKER);
    expect(errorsInEditor('src/sum.worker.ts')).toEqual([]);
  });

  test('is told of a new one', async () => {
    await split(angular());
    expect(readJson('angular.json').projects.shop.architect.build.options.webWorkerTsConfig).toBe(
      'tsconfig.worker.json',
    );
  });
});

describe('files that no config loads', () => {
  const base = {
    ...dependency('runner', 'RUNNER'),
    'tsconfig.json': tsconfig({ include: ['src'] }),
    'src/a.ts': 'export {};\n',
  };
  const spec = `${toTypes('runner')}RUNNER;\nexport {};\n`;

  test('get cypress/tsconfig.json, without the rival types', async () => {
    await split({
      ...base,
      'node_modules/cypress/index.d.ts': 'declare const expect: (value: number) => { to: number };\n',
      'node_modules/@types/jest/index.d.ts': 'declare const expect: (value: number) => { toBe: number };\n',
      'cypress/support/commands.ts': `${toTypes('cypress')}export {};\n`,
      'cypress/e2e/home.cy.ts': 'expect(1).to;\n',
    });
    expect(readJson('cypress/tsconfig.json').compilerOptions.types).toEqual(['cypress']);
    expect(failureOf('tsc -p cypress')).toBeUndefined();
  });

  test('get a jsconfig.json for each runner, if they are JavaScript', async () => {
    await split({
      ...base,
      ...dependency('other', 'OTHER'),
      'test/e2e/a.js': spec,
      'test/unit/a.js': `// @ts-check\n${toTypes('other')}OTHER;\n`,
    });
    const typesIn = (folder: string) => readJson(`test/${folder}/jsconfig.json`).compilerOptions.types;
    expect([typesIn('e2e'), typesIn('unit')]).toEqual([['runner'], ['other']]);
  });

  test('keep the aliases that a runner took from the config above', async () => {
    const paths = { '@/*': ['./src/*'] };
    await split({
      ...base,
      'tsconfig.json': tsconfig({ include: ['src'] }, { paths, strict: true }),
      'e2e/a.ts': `${spec}import "@/a";\n`,
    });
    expect(readJson('e2e/tsconfig.json').extends).toBe('../tsconfig.json');
    expect(failureOf('tsc -p e2e')).toBeUndefined();
  });

  test.each<Version>(['5.9', '7.1'])(
    'are referenced from a package root, and checked by no command, on %s',
    async (version) => {
      await split(
        { ...base, ...scripts({ check: 'tsc' }), 'vite.config.ts': `${spec}import "./src/a";\n` },
        version,
      );
      expect(read('vite.config.ts')).not.toContain('///');
      expect(errorsInEditor('vite.config.ts')).toEqual([]);
      fs.appendFileSync('vite.config.ts', 'export const wrong: number = "a";\n');
      expect(failureOf(script('check'), version)).toBeUndefined();
    },
  );

  test('get a config that names only them, where the package has none', async () => {
    await split({
      ...dependency('runner', 'RUNNER'),
      ...scripts({}),
      'tool.config.js': spec,
      'dist/out.js': '',
    });
    expect(readJson('jsconfig.json').include).toEqual(['tool.config.js']);
  });

  test('include a service worker that the config excludes', async () => {
    await split({
      ...base,
      'tsconfig.json': pageConfig({ exclude: ['src/service-worker.ts'] }),
      'src/service-worker.ts':
        toTypes('runner') + NO_DEFAULT_LIB + toLib('esnext') + toLib('webworker') + WORKER,
    });
    expect(read('src/service-worker.ts')).toBe(WORKER);
    expect(errorsInEditor('src/service-worker.ts')).toEqual([]);
  });

  test('get a solution above them, if only configs in other folders load them', async () => {
    const game = (name: string) => ({
      [`${name}/tsconfig.json`]: tsconfig({ files: ['game.ts'] }),
      [`${name}/game.ts`]: `${toPath(`../base/${name}.ts`)}new Piece();\n`,
      [`base/${name}.ts`]: `${toPath('thing.ts')}class Piece extends Thing {}\n`,
    });
    const { directives } = await split({
      ...game('chess'),
      ...game('go'),
      'base/thing.ts': 'class Thing {}\n',
    });
    expect(directives.filter(({ outcome }) => outcome === 'kept')).toEqual([]);
    expect(readJson('tsconfig.json')).toEqual({
      files: [],
      references: [{ path: './chess/tsconfig.json' }, { path: './go/tsconfig.json' }],
    });
  });

  test('get a solution in their folder, if a config that the editor does not find loads them', async () => {
    await split(
      {
        ...base,
        'tsconfig.e2e.json': tsconfig({ include: ['e2e', 'src'] }),
        'e2e/a.ts': spec,
      },
      '5.9',
    );
    expect(readJson('e2e/tsconfig.json').references).toEqual([{ path: '../tsconfig.e2e.json' }]);
    expect([read('e2e/a.ts').includes('///'), errorsInEditor('e2e/a.ts')]).toEqual([false, []]);
  });

  const besideSources = {
    'tsconfig.json': bundleConfig({ include: ['src'], exclude: ['**/*.spec.ts'] }),
    'src/kettle.ts': 'class Kettle {}\n',
    'src/kettle.spec.ts': `${toPath('kettle.ts')}new Kettle();\n`,
  };

  test('may be specs that refer to the scripts beside them', async () => {
    await split(besideSources, '5.9');
    expect(read('src/kettle.spec.ts')).toBe('new Kettle();\n');
    expect(readJson('tsconfig.json')).toEqual(besideSources['tsconfig.json']);
    expect(errorsInEditor('src/kettle.spec.ts')).toEqual([]);
  });

  test('get no solution that would hide a config from the linter', async () => {
    makeFolder({ ...besideSources, '.eslintrc.json': { parserOptions: { project: true } } });
    expect((await planMigration(OPTIONS)).changes).toEqual([]);
  });

  test('include those that a build names, if it does without their directives', async () => {
    const check = 'tsc --noEmit types/runner.d.ts e2e/a.ts';
    await split(
      {
        ...base,
        ...scripts({ check }),
        'types/runner.d.ts': 'declare const RUNNER: string;\n',
        'e2e/a.ts': `${toPath('../types/runner.d.ts')}RUNNER;\n`,
      },
      '5.9',
    );
    expect([read('e2e/a.ts'), script('check')]).toEqual(['RUNNER;\n', check]);
  });

  test("get no entry for a package that only passes on another one's globals", async () => {
    await split(
      {
        ...base,
        'node_modules/@types/host/index.d.ts': 'declare const HOST: string;\n',
        'node_modules/@types/zip/index.d.ts': `${toTypes('host')}export {};\n`,
        'e2e/a.ts': `${spec}HOST;\n`,
      },
      '5.9',
    );
    expect(readJson('e2e/tsconfig.json').compilerOptions.types).toEqual(['host', 'runner']);
  });

  test('get only options that an old compiler knows', async () => {
    await split(
      {
        ...base,
        'node_modules/typescript/package.json': { name: 'typescript', version: '3.9.10' },
        'e2e/a.ts': `${toTypes('runner')}const a = RUNNER;\n`,
      },
      null,
    );
    expect(readJson('e2e/tsconfig.json').compilerOptions.target).toBe('esnext');
  });

  test('stay where a build would begin to fail on them', () =>
    expectLeftAlone(
      { ...base, ...scripts({ build: 'tsc -b' }), 'tool.ts': `${spec}const wrong: number = "a";\n` },
      /tsc -b \(package.json:4\) would begin to check the code, and tool.ts would get the error TS2322/,
    ));

  test('stay where the linter gives them its default project', () =>
    expectLeftAlone(
      {
        ...base,
        'tool.ts': spec,
        'eslint.config.js': "export default [{ projectService: { allowDefaultProject: ['*.ts'] } }];\n",
      },
      /allowDefaultProject/,
    ));

  test('stay where they are samples, or a program that someone joins by hand', async () => {
    const plan = await split({
      ...base,
      'test/fixtures/a.ts': spec,
      'old/a.ts': toPath('b.ts'),
      'old/b.ts': 'class B {}\n',
    });
    expect([outcomes(plan), plan.changes]).toEqual([['no-project', 'no-project'], []]);
  });
});

describe('a root config that takes in nested projects by default', () => {
  const monorepo = {
    ...dependency('runner', 'RUNNER', 'script', 'packages/a/'),
    'tsconfig.json': tsconfig(),
    'packages/a/tsconfig.json': { extends: '../../tsconfig.json' },
    'packages/a/main.ts': `${toTypes('runner')}RUNNER;\nexport {};\n`,
  };

  test('excludes them, while they keep their files', async () => {
    expect(outcomes(await split({ ...monorepo, 'tool.ts': 'export {};\n' }))).toEqual(['types-to-tsconfig']);
    expect(readJson('tsconfig.json').exclude).toEqual(['packages/a']);
    expect(failureOf('tsc && tsc -p packages/a')).toBeUndefined();
  });

  test('references them if it has nothing else', async () => {
    await split(monorepo);
    expect(readJson('tsconfig.json').references).toEqual([{ path: './packages/a/tsconfig.json' }]);
    expect(failureOf('tsc && tsc -p packages/a')).toBeUndefined();
  });

  test('stays as it is if a command checks them through it', () =>
    expectLeftAlone(
      { ...monorepo, ...scripts({ check: 'tsc' }) },
      /tsc \(package.json:4\) checks the code through/,
    ));
});
