// A summary ends with one whole command, and each works when it is typed as printed.
import { commitAll, makeFolder, read } from './support/folder';
import { cli, cliWith } from './support/migrate';
import { bundleConfig, simpleProject, toLib, toPath, tsconfig } from './support/samples';

type Ending = Awaited<ReturnType<typeof cli>>;

const commandIn = ({ stdout, stderr }: Ending) => /:\n {2}(.*)\n$/.exec(stderr || stdout)?.[1];

const follow = (ending: Ending) => cli(...commandIn(ending)!.replaceAll('"', '').split(' ').slice(1));

test('the commands lead from a first look to a strict check that passes', async () => {
  makeFolder({
    'app/build.sh': 'tsc --lib es5 page/kettle.ts --outFile dist/app.js\n',
    'app/page/kettle.ts': `${toPath('vessel.ts')}class Kettle extends Vessel {}\n`,
    'app/page/vessel.ts': 'class Vessel {}\n',
    'app/server/tsconfig.json': tsconfig(),
    'app/server/main.ts': `${toLib('es2015')}export {};\n`,
    'app/server/next-env.d.ts': toLib('es2016'),
  });
  const commands = [];
  let ending = await cli('app', '--check');
  for (; commandIn(ending); ending = await follow(ending)) {
    commands.push(commandIn(ending));
    commitAll();
  }
  expect(commands).toEqual([
    'triple-slash-codemod app --write',
    'triple-slash-codemod app --dry-run --finish',
    'triple-slash-codemod app --write --finish',
    'triple-slash-codemod app --check --strict --finish',
  ]);
  expect([ending.status, read('app/page/kettle.ts')]).toEqual([0, 'class Kettle extends Vessel {}\n']);
});

test('no strict check is suggested that would fail', async () => {
  makeFolder({ ...simpleProject, 'src/other.ts': '/// <reference types="missing" />\n' });
  const ending = await cli('--finish', '--write');
  expect(commandIn(ending)).toBe('triple-slash-codemod --check --finish');
  expect((await follow(ending)).status).toBe(0);
});

test('--init is repeated until its config is written', async () => {
  makeFolder({ 'a.ts': `${toPath('b.ts')}B;\n`, 'b.ts': 'var B = 1;\n' });
  const preview = await cli('--init', 'a.ts');
  expect(commandIn(preview)).toBe('triple-slash-codemod --write --init a.ts');
  expect(commandIn(await follow(preview))).toBe('triple-slash-codemod --check');
});

test('the offer of modules leaves no directive, and ends with the install', async () => {
  makeFolder({
    'app/package.json': { private: true, scripts: { build: 'tsc' } },
    'app/tsconfig.json': bundleConfig({ files: ['a.ts'] }),
    'app/a.ts': `${toLib('es2015')}${toPath('b.ts')}namespace App { export const a = b; }\n`,
    'app/b.ts': 'namespace App { export const b = 1; }\n',
    'package.json': {
      private: true,
      workspaces: ['*'],
      scripts: { other: 'tsc other.ts --outFile other.js' },
    },
    'other.ts': 'var other = 1;\n',
  });
  const [, flags] = /To move to ES modules, run with (.*)/.exec((await cli('app')).stderr)!;
  const ending = await follow(await cli('app', ...flags.split(' ')));
  expect(ending.stdout).toMatch(/^Converted 2 directives/);
  expect(ending.stdout).not.toContain('outside the target');
  expect(commandIn(ending)).toMatch(/^npm install/);
});

test.each([
  [{ npm_config_user_agent: 'npm/10.8.2 node/v20' }, 'npx --no -- triple-slash-codemod --write'],
  [{ npm_config_user_agent: 'pnpm/9.0.0 npm/? node/v20' }, 'pnpm exec triple-slash-codemod --write'],
  [{ npm_package_name: 'triple-slash-codemod', npm_lifecycle_event: 'start' }, 'npm start -- --write'],
])('it starts the tool as this run was started, with %j', async (env, command) => {
  makeFolder(simpleProject);
  expect(commandIn(await cliWith(env, '--dry-run'))).toBe(command);
});
