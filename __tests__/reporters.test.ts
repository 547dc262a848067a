import { createRequire } from 'node:module';
import { makeFolder, onPosix } from './support/folder';
import { CLI, cli, run } from './support/migrate';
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

test('json', () => {
  makeFolder(project);
  expect(JSON.parse(cli('--reporter', 'json').stdout)).toEqual({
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
      { file: 'tsconfig.json', action: 'edit', diff: expect.stringContaining('\n+  "files"') },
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
  expect(JSON.parse(cli('--write', '--reporter', 'json').stdout).summary.written).toBe(true);
});

test('github', () => {
  const root = makeFolder(project);
  const headsOf = (text: string) =>
    text
      .trimEnd()
      .split('\n')
      .map((line) => line.split(',title')[0]);
  expect(headsOf(cli('--check', '--reporter', 'github').stdout)).toEqual([
    '::notice file=my app/next-env.d.ts,line=1',
    '::error file=src/main.ts,line=1',
  ]);
  process.chdir('my app');
  expect(headsOf(run(CLI, ['--strict', '--reporter', 'github'], { GITHUB_WORKSPACE: root }).stdout)).toEqual([
    '::error file=my app/next-env.d.ts,line=1',
  ]);
});

test('sarif', () => {
  makeFolder(project);
  const log = JSON.parse(cli('--check', '--reporter', 'sarif').stdout);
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

onPosix("names and values stay text in every reporter's output", () => {
  const name = 'src/a\n::error::forged,\x1b[2J\u009b$(touch ran).ts';
  const value = '\x1b]0;title\x07%0A::warning::forged ##[error]';
  makeFolder({ ...simpleProject, [name]: toPath(value) });
  for (const reporter of ['pretty', 'json', 'github', 'sarif']) {
    const { stdout, stderr } = cli('--check', '--reporter', reporter);
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]|##\[|^\s*::\w+::/mu);
    if (reporter === 'json') expect(JSON.parse(stdout).directives[0]).toMatchObject({ file: name, value });
    if (reporter === 'github') expect(stdout.match(/^::\w+ file=[^,:]+,line=1,title=/gm)).toHaveLength(2);
  }
});
