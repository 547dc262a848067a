import { createRequire } from 'node:module';
import { commitAll, makeFolder, onPosix } from './support/folder';
import { cli, cliWith } from './support/migrate';
import { simpleProject, toLib, toPath } from './support/samples';

const project = { ...simpleProject, 'my app/next-env.d.ts': toLib('dom') };

// The SARIF 2.1.0 schema and a validator, both from Microsoft's package.
const fromSarifPackage = createRequire(require.resolve('@microsoft/jest-sarif'));
const Ajv = fromSarifPackage('ajv');
const validateSarif = new Ajv({
  schemaId: 'auto',
  meta: false,
  validateSchema: false,
  logger: false,
}).compile(fromSarifPackage('./schemas/sarif-2.1.0-rtm.5.json'));

test('json', async () => {
  makeFolder(project);
  expect(JSON.parse((await cli('--reporter', 'json')).stdout)).toEqual({
    version: 1,
    directives: [
      {
        file: 'my app/next-env.d.ts',
        line: 1,
        kind: 'lib',
        value: 'dom',
        outcome: 'kept',
        reason: 'generated',
        message: expect.stringContaining('Next.js'),
      },
      {
        file: 'src/main.ts',
        line: 1,
        kind: 'path',
        value: '../types/flags.d.ts',
        outcome: 'converted',
        transform: 'path-to-files',
        message: '"types/flags.d.ts" joins "files" in tsconfig.json.',
      },
    ],
    changes: [
      { file: 'src/main.ts', action: 'edit', diff: expect.stringContaining('\n-/// <reference') },
      {
        file: 'tsconfig.json',
        action: 'edit',
        diff: expect.stringContaining('\n+  "files"'),
        why: ['"files" gains "types/flags.d.ts" in place of directives.'],
      },
    ],
    projects: [
      {
        config: 'tsconfig.json',
        typescript: expect.stringMatching(/^5\.9/),
        bundled: false,
        verified: 'structure',
      },
    ],
    verifiedWith: [],
    readers: [{ tool: 'the editor', file: 'tsconfig.json', line: 1 }],
    modules: [],
    furtherEdits: [],
    warnings: [],
    summary: {
      directives: 2,
      converted: 1,
      kept: 1,
      byTransform: { 'path-to-files': 1 },
      byReason: { generated: 1 },
      changedFiles: 2,
      written: false,
    },
  });
  expect(JSON.parse((await cli('--write', '--reporter', 'json')).stdout).summary.written).toBe(true);
});

test('github', async () => {
  const root = makeFolder(project);
  const headsOf = (text: string) =>
    text
      .trimEnd()
      .split('\n')
      .map((line) => line.split(',title')[0]);
  expect(headsOf((await cli('--check', '--reporter', 'github')).stdout)).toEqual([
    '::notice title=triple-slash::2 directives: 1 can be converted, 1 kept.',
    '::notice file=my app/next-env.d.ts,line=1',
    '::error file=src/main.ts,line=1',
  ]);
  process.chdir('my app');
  expect(
    headsOf((await cliWith({ GITHUB_WORKSPACE: root }, '--strict', '--reporter', 'github')).stdout),
  ).toEqual([
    '::notice title=triple-slash::1 directive: 0 can be converted, 1 kept.',
    '::error file=my app/next-env.d.ts,line=1',
  ]);
});

test('sarif', async () => {
  makeFolder(project);
  const log = JSON.parse((await cli('--check', '--reporter', 'sarif')).stdout);
  expect([validateSarif(log), validateSarif.errors]).toEqual([true, null]);
  expect(validateSarif({ ...log, version: '2.0.0' })).toBe(false);
  expect(log.runs[0].results).toMatchObject([
    {
      ruleId: 'kept/generated',
      level: 'note',
      locations: [{ physicalLocation: { artifactLocation: { uri: 'my%20app/next-env.d.ts' } } }],
    },
    {
      ruleId: 'path-to-files',
      level: 'error',
      locations: [{ physicalLocation: { region: { startLine: 1 } } }],
    },
  ]);
});

test("github and sarif paths count from the repository's top, also where that is not the workspace", async () => {
  const root = makeFolder(
    Object.fromEntries(Object.entries(simpleProject).map(([name, text]) => [`checkout/app/${name}`, text])),
  );
  process.chdir('checkout');
  commitAll();
  for (const [cwd, folder] of [
    [`${root}/checkout/app`, '.'],
    [root, 'checkout/app'],
  ]) {
    process.chdir(cwd);
    const report = async (name: string) =>
      (await cliWith({ GITHUB_WORKSPACE: root }, folder, '--reporter', name)).stdout;
    expect(await report('github')).toContain(' file=app/src/main.ts,');
    expect(await report('sarif')).toContain('"uri": "app/src/main.ts"');
  }
});

test.each([10, 11])('github says so if it will not show all of %i errors', async (count) => {
  makeFolder({ ...simpleProject, 'src/main.ts': toLib('es5').repeat(count) });
  const [first, ...rest] = (await cli('--check', '--reporter', 'github')).stdout.trimEnd().split('\n');
  expect([first.includes('GitHub shows only 10'), rest.length]).toEqual([count > 10, count]);
});

test("a bundle's inactive directives are one finding, and all are in the JSON", async () => {
  const bundle = `var a;\n${toPath('a.ts')}`;
  makeFolder({ 'bundle.js': bundle.repeat(94), 'other.js': bundle });
  const report = async (name: string) => (await cli('--strict', '--reporter', name)).stdout;
  expect((await report('github')).match(/^::error.*/gm)).toEqual([
    expect.stringMatching(/file=bundle\.js,line=2,.*93 more in this file/),
    expect.stringContaining('file=other.js'),
  ]);
  expect(JSON.parse(await report('sarif')).runs[0].results).toHaveLength(2);
  expect(JSON.parse(await report('json')).directives).toHaveLength(95);
});

onPosix("names and values stay text in every reporter's output", async () => {
  const name = 'src/a\n::error::forged,\x1b[2J\u009b$(touch ran).ts';
  const value = '\x1b]0;title\x07%0A::warning::forged ##[error]';
  makeFolder({ ...simpleProject, [name]: toPath(value) });
  for (const reporter of ['pretty', 'json', 'github', 'sarif']) {
    const { stdout, stderr } = await cli('--check', '--reporter', reporter);
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|##\[|^\s*::\w+::/mu);
    if (reporter === 'json') expect(JSON.parse(stdout).directives[0]).toMatchObject({ file: name, value });
    if (reporter === 'github') expect(stdout.match(/^::\w+ file=[^,:]+,line=1,title=/gm)).toHaveLength(2);
  }
});
