import { planMigration } from '../src';
import { linkTo, makeFolder, read, readJson, tree, VERSIONS } from './support/folder';
import { migrate, outcomes } from './support/migrate';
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

const inFolder = (folder: string, files: object) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
const changed = ({ changes, target }: Awaited<ReturnType<typeof migrate>>) =>
  changes.map(({ path }) => path.slice(target.length + 1));
const siblings = {
  ...inFolder('core', simpleProject),
  'web/tsconfig.json': tsconfig(),
  'web/page.ts': 'export { verbose } from "../core/src/main";\n',
};

describe.each(VERSIONS)('on %s', (version) => {
  test('inherited lists are restated and rebased, and the base stays as it is', async () => {
    const plan = await migrate(
      {
        ...dependency('old', 'OLD'),
        ...dependency('host', 'HOST'),
        'node_modules/presets/strict.json': tsconfig({}, { types: ['old'] }),
        'tsconfig.json': { extends: 'presets/strict', files: ['shared.d.ts'] },
        'shared.d.ts': 'type Shared = 1;\n',
        'app/tsconfig.json': { extends: '../tsconfig.json', include: ['src'] },
        'app/flags.d.ts': FLAGS,
        'app/src/main.ts': toTypes('host') + toPath('../flags.d.ts') + USES_FLAGS,
      },
      version,
    );
    expect(changed(plan)).toEqual(['app/src/main.ts', 'app/tsconfig.json']);
    expect(readJson('app/tsconfig.json')).toMatchObject({
      compilerOptions: { types: ['old', 'host'] },
      files: ['../shared.d.ts', 'flags.d.ts'],
    });
  });

  test('configs that extend an edited one are pinned to what they had', async () => {
    await migrate(
      {
        ...dependency('host', 'HOST'),
        ...dependency('@types/suite', 'SUITE'),
        'package.json': { private: true, devDependencies: { '@types/suite': '1' } },
        'tsconfig.json': tsconfig({ exclude: ['types'] }, { types: undefined, lib: undefined }),
        'tsconfig.tool.json': { extends: './tsconfig.json', files: ['tool.ts'] },
        'nested/tsconfig.json': { extends: '../tsconfig.json' },
        'nested/a.ts': 'export {};\n',
        'tool.ts': 'export {};\n',
        'types/flags.d.ts': FLAGS,
        'main.ts': toTypes('host') + toLib('es2019.string') + toPath('types/flags.d.ts') + USES_FLAGS,
      },
      version,
    );
    expect(readJson('tsconfig.tool.json')).toMatchObject({
      compilerOptions: { types: null, lib: null },
      files: ['tool.ts'],
      include: [],
    });
    expect(readJson('nested/tsconfig.json')).toMatchObject({ files: [], include: ['**/*'] });
  });

  test('a config that needs what it inherits is left alone', async () => {
    const plan = await migrate(
      { ...simpleProject, 'tsconfig.build.json': { extends: './tsconfig.json', include: ['src'] } },
      version,
    );
    expect(changed(plan)).toEqual(['src/main.ts', 'tsconfig.json']);
    expect(plan.projects).toHaveLength(2);
  });

  test('a file counts for every project that loads it', async () => {
    await migrate(siblings, version);
    expect(readJson('web/tsconfig.json').files).toEqual(['../core/types/flags.d.ts']);
  });

  test('a run inside one package does not break its sibling', async () => {
    const plan = await migrate({ ...siblings, 'pnpm-workspace.yaml': 'packages: [core, web]\n' }, version, {
      folder: 'core',
    });
    expect(outcomes(plan)).toEqual(['outside-scope']);
  });

  test('a workspace link leads to the real file', async () => {
    await migrate(
      {
        ...inFolder('core', simpleProject),
        'core/package.json': { name: 'core', private: true, types: 'src/main.ts' },
        'web/node_modules/core': linkTo('../../core'),
        'web/tsconfig.json': tsconfig(),
        'web/page.ts': 'export { verbose } from "core";\n',
      },
      version,
      { allowWide: true },
    );
    expect(readJson('web/tsconfig.json').files).toEqual(['../core/types/flags.d.ts']);
  });

  test('a pnpm link resolves to the same file from directive and entry', async () => {
    const files = {
      ...dependency('host', 'HOST', 'script', 'node_modules/.pnpm/host@1.0.0/'),
      'node_modules/host': linkTo('.pnpm/host@1.0.0/node_modules/host'),
      'tsconfig.json': tsconfig(),
      'main.ts': toTypes('host') + 'HOST;\n',
    };
    expect(outcomes(await migrate(files, version))).toEqual(['types-to-tsconfig']);
  });

  test('references are followed from a solution, unbuilt and whatever their names', async () => {
    makeFolder(
      {
        ...inFolder('core', {
          ...simpleProject,
          'tsconfig.json': tsconfig({ include: ['src'] }, { composite: true, noEmit: false, outDir: 'out' }),
        }),
        'core/src/main.ts': 'export const verbose = 1;\n',
        'core/src/env.d.ts': toPath('../types/flags.d.ts') + 'type Env = 1;\n',
        'tsconfig.json': { files: [], references: [{ path: 'core' }, { path: 'web/build.json' }] },
        'web/build.json': tsconfig({ references: [{ path: '../core' }] }),
        'web/page.ts': toLib('es2015') + 'export { verbose } from "../core/src/main";\n',
      },
      version,
    );
    expect(changed(await planMigration())).toEqual([
      'core/src/env.d.ts',
      'core/tsconfig.json',
      'web/build.json',
      'web/page.ts',
    ]);
  });

  test('a jsconfig is a project', async () => {
    await migrate(
      {
        'jsconfig.json': tsconfig({ include: ['src'] }, { checkJs: true, outDir: 'out', rootDir: '.' }),
        'flags.d.ts': FLAGS,
        'src/main.js': toPath('../flags.d.ts') + USES_FLAGS,
      },
      version,
    );
    expect(readJson('jsconfig.json').files).toEqual(['flags.d.ts']);
  });
});

test.each(['5.9', '6.0', '7.1'] as const)(
  '"extends" arrays and ${configDir} are honoured, on %s',
  async (version) => {
    await migrate(
      {
        'tsconfig.base.json': tsconfig(),
        'lists.json': { files: ['${configDir}/src/main.ts'] },
        ...inFolder('app', {
          ...simpleProject,
          'tsconfig.json': { extends: ['../tsconfig.base.json', '../lists.json'] },
        }),
      },
      version,
    );
    expect(readJson('app/tsconfig.json').files).toEqual(['types/flags.d.ts', '${configDir}/src/main.ts']);
  },
);

test.each(['5.9', '7.1'] as const)(
  "a referenced project's directive stays where its entry would clash in the build, on %s",
  async (version) => {
    const composite = (rest: object, lib: string[]) =>
      tsconfig({ include: ['src'], ...rest }, { composite: true, noEmit: false, outDir: 'out', lib });
    makeFolder(
      {
        'core/tsconfig.json': composite({}, ['es5']),
        'core/flags.d.ts': FLAGS,
        'core/other.d.ts': 'declare const OTHER: 1;\n',
        'core/src/main.ts':
          toPath('../flags.d.ts') + toPath('../other.d.ts') + toLib('webworker') + USES_FLAGS,
        'web/tsconfig.json': composite({ references: [{ path: '../core' }] }, ['es5', 'dom']),
        'web/src/flags.d.ts': FLAGS,
        'web/src/page.ts': 'export { verbose } from "../../core/src/main";\n',
      },
      version,
    );
    expect((await planMigration({ allowWide: true })).directives.map(({ message }) => message)).toEqual(
      ['clash with web/src/flags.d.ts', 'joins "files"', 'both "dom" and "webworker"'].map((part) =>
        expect.stringContaining(part),
      ),
    );
  },
);

test('a base behind an exports map is found', async () => {
  const preset = {
    'node_modules/preset/package.json': { name: 'preset', exports: { './node': './configs/node.json' } },
    'node_modules/preset/configs/node.json': tsconfig(),
  };
  await migrate({
    ...preset,
    'tsconfig.json': { extends: 'preset/node' },
    'main.ts': toLib('es2015') + 'var a;\n',
  });
  expect(readJson('tsconfig.json').compilerOptions.lib).toEqual(['es5', 'es2015']);
});

test('a source that would start to be emitted is not listed', async () => {
  const plan = await migrate({
    'core/package.json': { name: 'core', private: true, types: 'main.ts' },
    'core/main.ts': toPath('setup.ts') + 'export {};\n',
    'core/setup.ts': 'var ready = true;\n',
    'web/node_modules/core': linkTo('../../core'),
    'web/tsconfig.json': tsconfig(),
    'web/page.ts': 'import "core";\n',
  });
  expect(plan.directives).toMatchObject([
    { reason: 'changes-program', message: expect.stringContaining('would emit it') },
  ]);
});

test('--project adds a config of any name', async () => {
  const { 'tsconfig.json': config, ...sources } = simpleProject;
  makeFolder({ ...sources, 'build.json': config });
  expect(outcomes(await planMigration())).toEqual(['no-project']);
  expect(outcomes(await planMigration({ projects: ['build.json'] }))).toEqual(['path-to-files']);
});

test('--ignore leaves sources and configs alone, and .gitignore hides them', async () => {
  const files = {
    ...simpleProject,
    '.gitignore': 'built/\n',
    'built/main.ts': toPath('x.ts'),
    'src/vendor/old.ts': simpleProject['src/main.ts'].replace('../', '../../'),
  };
  expect(outcomes(await migrate(files, '5.9', { ignore: ['src/vendor'] }))).toEqual(['remove-redundant']);
  expect(read('src/vendor/old.ts')).toContain('<reference');
  makeFolder(simpleProject);
  expect((await planMigration({ ignore: ['*.json'] })).directives).toMatchObject([
    { reason: 'not-selected', message: expect.stringContaining('--ignore') },
  ]);
});

test.each([
  ['says so', 'tsconfig.app.json', '// @generated\n', 'generated'],
  ['is ignored by git', 'cache/tsconfig.json', '', 'generated'],
  ['lies in node_modules', 'node_modules/.cache/tsconfig.json', '', 'outside-scope'],
])('a config that %s is never edited', async (_, name, header, reason) => {
  const include = [`${'../'.repeat(name.split('/').length - 1)}src`];
  makeFolder({
    ...simpleProject,
    '.gitignore': 'cache\n',
    'tsconfig.json': { files: [], references: [{ path: name }] },
    [name]: header + JSON.stringify(tsconfig({ include })),
  });
  const before = tree();
  const plan = await planMigration();
  expect([outcomes(plan), plan.changes, tree()]).toEqual([[reason], [], before]);
});

test('an outside config that would inherit an entry holds back only that directive', async () => {
  const files = {
    'package.json': { private: true, workspaces: ['*'] },
    ...inFolder('core', simpleProject),
    'core/src/other.ts': toPath('main.ts') + 'export {};\n',
    'web/tsconfig.json': { extends: '../core/tsconfig.json', include: ['.'] },
    'web/page.ts': 'export {};\n',
  };
  expect(outcomes(await migrate(files, '5.9', { folder: 'core' }))).toEqual([
    'outside-scope',
    'remove-redundant',
  ]);
});

test.each(VERSIONS)('"extends" may name a folder, on %s', async (version) => {
  const files = {
    'tsconfig.json': tsconfig({ files: ['root.ts'] }),
    'root.ts': 'export {};\n',
    'app/tsconfig.json': { extends: '..', include: ['.'] },
    'app/main.ts': toLib('es2015') + 'new Map();\n',
  };
  await migrate(files, version);
  expect(readJson('app/tsconfig.json').compilerOptions.lib).toEqual(['es5', 'es2015']);
});

test('4.x finds a base past the exports map of its package', async () => {
  const files = {
    'node_modules/preset/package.json': { name: 'preset', exports: { '.': './index.js' } },
    'node_modules/preset/tsconfig.json': tsconfig(),
    'tsconfig.json': { extends: 'preset/tsconfig.json' },
    'main.ts': toLib('es2015') + 'new Map();\n',
  };
  expect(outcomes(await migrate(files, '4.9'))).toEqual(['lib-to-tsconfig']);
});

test('on 4.9, a shared file resolves anew under the paths of each config', async () => {
  const app = (platform: string) =>
    tsconfig(
      { files: ['main.ts', '../shared/shim.d.ts'] },
      { baseUrl: '.', paths: { platform: [platform] } },
    );
  await migrate(
    {
      'shared/tsconfig.json': tsconfig({ files: ['impl.ts', 'flags.d.ts'] }),
      'shared/shim.d.ts': 'declare module "settings" { export * from "platform"; }\n',
      'shared/flags.d.ts': FLAGS,
      'shared/impl.ts': toPath('flags.d.ts') + USES_FLAGS,
      ...inFolder('a', {
        'tsconfig.json': app('impl.ts'),
        'impl.ts': 'export const verbose = 1;\n',
        'main.ts': 'export * from "settings";\n',
      }),
      ...inFolder('b', {
        'tsconfig.json': app('../shared/impl.ts'),
        'main.ts': 'export * from "settings";\n',
      }),
    },
    '4.9',
    { allowWide: true },
  );
  expect(readJson('b/tsconfig.json').files).toContain('../shared/flags.d.ts');
});
