// The steps of docs/modules.md are run on its example.
import { execFileSync, execSync } from 'node:child_process';
import path from 'node:path';
import { makeFolder, read, REPOSITORY, tree } from '../support/folder';
import { cli } from '../support/migrate';

const page = read(path.join(REPOSITORY, 'docs/modules.md'));
const blockOf = (language: string) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\n\`\`\``).exec(page)![1].split('\n');

test('the example goes from outFile to a bundle that prints what the page says', () => {
  makeFolder(tree(path.join(REPOSITORY, 'examples/namespaces')));
  const [preview, write, bundle, run] = blockOf('sh');
  const argumentsOf = (line: string) => line.split(' ').slice(2);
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
