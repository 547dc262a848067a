// What projects from Windows, and Windows itself, do differently. These tests run on every system.
import fs from 'node:fs';
import process from 'node:process';
import { applyPlan, planMigration } from '../src';
import { NewFiles } from '../src/modules/layout/new-files';
import { pathBelow, shown } from '../src/paths';
import { shellWord } from '../src/shell-words';
import { readScript } from '../src/syntax/script';
import { openWorkspace } from '../src/workspace/workspace';
import { commandsFrom } from '../src/write/verify';
import { scripted, testReaders } from './readers/support';
import { commitAll, git, linkTo, makeFolder, onPosix, read, readJson } from './support/folder';
import { cli, outcomes } from './support/migrate';
import { simpleProject, toLib, tsconfig, USES_FLAGS } from './support/samples';

afterEach(() => jest.restoreAllMocks());

function asOnWindows<Result>(work: () => Result): Result {
  const real = Object.getOwnPropertyDescriptor(process, 'platform')!;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  try {
    return work();
  } finally {
    Object.defineProperty(process, 'platform', real);
  }
}

const { 'tsconfig.json': config, ...sources } = simpleProject;

describe('a build file finds its sources', () => {
  const gulpfile = `const gulp = require('gulp'), ts = require('gulp-typescript');
    gulp.task('build', () => gulp.src('SRC/**/*.ts').pipe(ts({})).pipe(gulp.dest('out')));`;

  test.each([
    ['by a name in other case', scripted('tsc SRC\\Main.ts')],
    ['by a glob in a folder of other case', scripted('tsc SRC/*.ts')],
    ['by a glob in other case', scripted('tsc src/M*.ts')],
    ['by a glob after a backslash', scripted('tsc src\\*.ts')],
    ['after a cd in other case', scripted('cd SRC && tsc *.ts')],
    ['in a Gulp stream', { 'gulpfile.js': gulpfile }],
    [
      'in a batch file',
      { 'BUILD.BAT': '"C:\\Program Files (x86)\\TypeScript\\TSC.EXE" "%~dp0SRC\\MAIN.ts"\r\n' },
    ],
    [
      'in a project file',
      { 'App.CSPROJ': '<Project><TypeScriptCompile Include="SRC\\Main.ts" /></Project>' },
    ],
    ['in a build event', { 'App.CSPROJ': '<Project><Exec Command="tsc SRC\\Main.ts" /></Project>' }],
  ])('%s', async (_, files) => {
    makeFolder({ ...simpleProject, ...files });
    expect(outcomes(await planMigration())).toEqual(['used-without-config']);
  });

  testReaders([
    [
      'whose names start with any letter, or an @',
      { ...scripted('tsc src\\Übung.ts src\\@types\\a.ts'), 'src/Übung.ts': '', 'src/@types/a.ts': '' },
      'tsc: src/Übung.ts src/@types/a.ts',
    ],
  ]);

  test("by a glob's own case, where that matches a file", async () => {
    makeFolder({ ...simpleProject, 'src/Mix.ts': '', ...scripted('tsc src/M*.ts') });
    expect(outcomes(await planMigration())).toEqual(['path-to-files']);
  });

  test('on a network share', () => {
    const text = "module.exports = require('path').resolve(__dirname, '..', 'src/a.ts');";
    const script = readScript('//server/share/app/build/paths.js', text, () => undefined, true);
    expect(script?.exported).toBe('//server/share/app/src/a.ts');
  });

  test('at the top of a drive or share', () => {
    expect([pathBelow('D:/', 'D:/build.cmd'), pathBelow('D:/app', 'D:/app/build.cmd')]).toEqual([
      '/build.cmd',
      '/build.cmd',
    ]);
  });
});

describe('a config is one project, under the name that the disk has', () => {
  test.each([
    ['a script', { ...simpleProject, ...scripted('tsc -p .\\TSCONFIG.json') }, 'tsconfig.json'],
    ['its own file', { ...sources, 'TSConfig.json': config }, 'TSConfig.json'],
  ])('although %s spells it otherwise', async (_, files, name) => {
    const root = makeFolder(files);
    const plan = await planMigration();
    await applyPlan(plan);
    expect(plan.projects.map((project) => project.config)).toEqual([`${root}/${name}`]);
    expect([read('src/main.ts'), readJson(name).files]).toEqual([USES_FLAGS, ['types/flags.d.ts']]);
  });

  test('although a reference or --project does, where the disk ignores case', async () => {
    const root = makeFolder({
      ...sources,
      'tsconfig.json': { files: [], references: [{ path: '.\\APP.json' }] },
      'app.json': tsconfig({ include: ['src'] }),
    });
    const name = fs.existsSync('APP.JSON') ? 'APP.JSON' : 'app.json';
    const { changes } = await planMigration({ projects: [name] });
    expect(changes.map(({ path }) => path)).toEqual([`${root}/app.json`, `${root}/src/main.ts`]);
  });
});

test('--ignore takes other letter case exactly where the disk does', async () => {
  makeFolder(simpleProject);
  const { changes } = await planMigration({ ignore: ['SRC/*.ts'] });
  expect(changes).toHaveLength(fs.existsSync('SRC') ? 0 : 2);
});

test.each(['true', 'false'])('.gitignore is read as git reads it, with core.ignorecase %s', async (value) => {
  makeFolder({ ...simpleProject, '.gitignore': 'node_modules\nbin\n' });
  commitAll();
  git('config', 'core.ignorecase', value);
  fs.cpSync('src', 'Bin', { recursive: true });
  const isSeen = (await planMigration()).directives.some(({ path }) => path.includes('/Bin/'));
  expect([isSeen, git('status', '--porcelain').includes('Bin')]).toEqual([
    value === 'false',
    value === 'false',
  ]);
});

onPosix('messages give short paths although the working folder goes by another name', () => {
  const root = makeFolder({ 'app/a.ts': '', 'APP~1': linkTo('app') });
  jest.spyOn(process, 'cwd').mockReturnValue(`${root}/APP~1`);
  expect(shown(`${root}/app/a.ts`)).toBe('a.ts');
});

test.each(['GIT~1/hook.js', '.git::$INDEX_ALLOCATION/hook.js', 'NODE_M~1/a/index.js'])(
  'nothing is written to %s, which Windows takes for a folder of git or npm',
  async (name) => {
    const root = makeFolder(simpleProject);
    const change = {
      path: `${root}/${name}`,
      action: 'create',
      before: null,
      after: '',
      encoding: 'utf8',
    } as const;
    await expect(applyPlan({ ...(await planMigration()), changes: [change] })).rejects.toThrow(
      'is not a source or config inside',
    );
  },
);

test('no new file gets the name of a device', () => {
  const root = makeFolder({});
  const newFiles = new NewFiles(openWorkspace(root, []));
  expect(['Aux.namespace', 'com1', 'Console.namespace'].map((stem) => newFiles.claim(root, [stem]))).toEqual(
    ['Aux_.namespace.ts', 'com1_.ts', 'Console.namespace.ts'].map((name) => `${root}/${name}`),
  );
});

test.each([
  ['src/a.ts', 'src/a.ts'],
  ['my app\\', '"my app\\\\"'],
  ['default,remove-dead', '"default,remove-dead"'],
  ['cd /d "R&D" && npm test', '"cd /d ""R&D"" && npm test"'],
])('%s is quoted for a Windows prompt', (word, typed) => {
  expect(asOnWindows(() => shellWord(word))).toBe(typed);
});

test('--verify-with refuses a command of several lines, of which cmd would run one', () => {
  expect(() => asOnWindows(() => commandsFrom('npm run build\nnpm test', '--verify-with'))).toThrow(
    'only the first line',
  );
});

test('a list of transforms may arrive with spaces for its commas, as from PowerShell', async () => {
  makeFolder({ 'tsconfig.json': tsconfig(), 'a.ts': `${toLib('es2015')}export {};\n${toLib('dom')}` });
  const { stdout } = await cli('-t', 'default remove-dead', '--reporter', 'json');
  expect(JSON.parse(stdout).summary.byTransform).toEqual({ 'lib-to-tsconfig': 1, 'remove-dead': 1 });
});
