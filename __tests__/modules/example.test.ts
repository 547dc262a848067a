// The steps of docs/modules.md are run on its example.
import { execFileSync, execSync } from 'node:child_process';
import path from 'node:path';
import { planMigration } from '../../src';
import { compilerFolder, linkTo, makeFolder, onPosix, read, REPOSITORY, tree } from '../support/folder';
import { cli, outcomes } from '../support/migrate';
import { bundleConfig, toPath } from '../support/samples';

const page = read(path.join(REPOSITORY, 'docs/modules.md'));
const blockOf = (language: string) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\n\`\`\``).exec(page)![1].split('\n');

test('the example goes from outFile to a bundle that prints what the page says', () => {
  makeFolder(tree(path.join(REPOSITORY, 'examples/namespaces')));
  const [preview, write, bundle, run] = blockOf('sh');
  const argumentsOf = (line: string) => line.replace(/^npx /, '').split(' ').slice(1);
  const [heading, ...diff] = blockOf('diff');

  const previewed = cli(...argumentsOf(preview));
  expect(previewed.stdout.replace(/ +$/gm, '')).toContain(diff.join('\n').replace(/ +$/gm, ''));
  expect(previewed.stdout).toContain(heading.replace('--- ', '--- a/'));
  expect(previewed.stderr).toContain(bundle);
  expect(cli(...argumentsOf(write)).status).toBe(0);
  // Installing may replace the package's script with the binary itself, so the shell starts it.
  const esbuild = path.join(REPOSITORY, 'node_modules/.bin/esbuild');
  execSync([`"${esbuild}"`, ...argumentsOf(bundle)].join(' '), { stdio: 'pipe' });
  const [, script, printed] = /^node (\S+) # (.*)/.exec(run)!;
  expect(execFileSync(process.execPath, [script], { encoding: 'utf8' })).toBe(`${printed}\n`);
});

onPosix("the page's check runs the new bundle, and a build line that would not is pointed at", () => {
  makeFolder({
    ...tree(path.join(REPOSITORY, 'examples/namespaces')),
    'package.json': { private: true, scripts: { build: 'tsc' } },
    'node_modules/.bin/tsc': linkTo(path.join(compilerFolder('5.9'), 'bin/tsc')),
    'node_modules/.bin/esbuild': linkTo(path.join(REPOSITORY, 'node_modules/.bin/esbuild')),
  });
  const [, check] = /--verify-with "(.*)"/.exec(page)!;
  const { status, stdout } = cli('-t', 'namespaces-to-modules', '--write', '--verify-with', check);
  expect([status, read('out/shop.js')]).toEqual([0, expect.stringContaining('// src/main.ts')]);
  expect(stdout).toContain("Add the bundler's command at package.json:4.");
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
