// The steps of docs/modules.md are run on its example.
import path from 'node:path';
import { planMigration } from '../../src';
import { makeFolder, read, readJson, REPOSITORY, tree } from '../support/folder';
import { cli, outcomes } from '../support/migrate';
import { bundleConfig, toPath } from '../support/samples';
import { makeProject, sh } from './rebuild';

const page = read(path.join(REPOSITORY, 'docs/modules.md'));
const blockOf = (language: string) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\n\`\`\``).exec(page)![1].split('\n');

const makeExample = () => makeProject(tree(path.join(REPOSITORY, 'examples/namespaces')));

test('the example converts, and its own command then prints what the page says', async () => {
  makeExample();
  const [preview, write, install, run] = blockOf('sh');
  const argumentsOf = (line: string) => line.split(' ').slice(1);
  const [heading, ...diff] = blockOf('diff');
  const [command, printed] = run.split(' # ');
  const { start } = readJson('package.json').scripts;

  const previewed = await cli(...argumentsOf(preview));
  expect(previewed.stdout.replace(/ +$/gm, '')).toContain(diff.join('\n').replace(/ +$/gm, ''));
  expect(previewed.stdout).toContain(heading.replace('--- ', '--- a/'));
  expect(previewed.stderr).toContain(install);
  expect((await cli(...argumentsOf(write))).status).toBe(0);
  expect(readJson('package.json').scripts.start).toBe(start);
  expect(sh(command).stdout.trim().split(/\r?\n/).at(-1)).toBe(printed);
});

test("the page's check runs the new bundle", async () => {
  makeExample();
  // The packages are here already.
  const [, check] = /--verify-with "npm install && (.*)"/.exec(page)!;
  const { status } = await cli('-t', 'namespaces-to-modules', '--finish', '--write', '--verify-with', check);
  expect([status, read('out/shop.js')]).toEqual([0, expect.stringContaining('// src/main.ts')]);
});

test('without --finish, the build line that lacks the bundler is pointed at', async () => {
  makeExample();
  const { warnings } = await planMigration({ transforms: ['namespaces-to-modules'] });
  expect(warnings.join()).toContain("Add the bundler's command at package.json:5.");
});

test('a hub file goes with its project, and no directive is said to join "files"', async () => {
  makeFolder({
    'tsconfig.json': bundleConfig({ files: ['main.ts'] }),
    'all.ts': toPath('base.ts'),
    'base.ts': 'namespace App { export const base = 1; }\n',
    'main.ts': `${toPath('all.ts')}namespace App { export const main = base; }\n`,
  });
  const plan = await planMigration({ transforms: ['default', 'namespaces-to-modules'] });
  expect(outcomes(plan)).toEqual(['namespaces-to-modules', 'namespaces-to-modules']);
  expect(plan.modules![0].files).toEqual(plan.changes.map((change) => change.path));
});
