// The package as users get it, installed outside the checkout.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { commitAll, lay, makeFolder, read, readJson, REPOSITORY } from './support/folder';
import { ENV, run } from './support/process';
import { tsc } from './support/tsc';
import { simpleProject, USES_FLAGS } from './support/samples';

const env = Object.fromEntries(
  Object.entries({ ...process.env, NODE_OPTIONS: ENV.NODE_OPTIONS }).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name),
  ),
);
// Through a shell, since npm is a .cmd file on Windows.
const shell = (command: string) =>
  execSync(command, { cwd: process.cwd(), env, encoding: 'utf8', stdio: 'pipe' });

/** Works in a copy of the sources, so that its build leaves alone the one that other tests are running. */
function copySources() {
  const copy = makeFolder({}, null);
  for (const name of fs
    .readdirSync(REPOSITORY)
    .filter((one) => !['node_modules', 'dist', '.git'].includes(one))) {
    fs.cpSync(path.join(REPOSITORY, name), path.join(copy, name), { recursive: true });
  }
  return copy;
}

/** The dependencies of an earlier install stay, since they take longest to unpack. */
function expectToWork(source: string, root: string) {
  process.chdir(root);
  lay(root, { 'package.json': { private: true }, ...simpleProject });
  for (const name of ['triple-slash-codemod', '.bin']) {
    fs.rmSync(`node_modules/${name}`, { recursive: true, force: true });
  }
  shell(`npm install --prefer-offline --no-audit --no-fund "${source}"`);
  shell('npx --no -- triple-slash-codemod --write');
  expect(read('src/main.ts')).toBe(USES_FLAGS);

  const use = 'console.log(typeof planMigration, listDirectives(\'/// <reference lib="dom" />\')[0].value);';
  const typed =
    'import { planMigration, type Plan } from "triple-slash-codemod";\nexport const plan: Promise<Plan> = planMigration({ verify: "full" });\n// @ts-expect-error\nplanMigration({ verify: 1 });\n';
  const importsTransform =
    'import transform, { pathToFiles } from "triple-slash-codemod/dist/transforms/path-to-files.js";\n';
  lay(root, {
    'use.cjs': `const { planMigration, listDirectives } = require("triple-slash-codemod"); ${use}`,
    'use.mjs': `import { planMigration, listDirectives } from "triple-slash-codemod"; ${use}`,
    'transform.mjs': `${importsTransform}console.log(typeof transform, transform.default === transform, pathToFiles.name);`,
    'typed/a.cts': typed,
    'typed/b.mts': typed,
    'typed/tsconfig.json': { compilerOptions: { module: 'nodenext', strict: true, noEmit: true, types: [] } },
  });
  for (const script of ['use.cjs', 'use.mjs']) expect(run(script, []).stdout).toBe('function dom\n');
  expect(run('transform.mjs', []).stdout).toBe('function true path-to-files\n');
  expect(tsc('5.9', '-p', 'typed', '--skipDefaultLibCheck')).toMatchObject({
    status: 0,
    stdout: '',
  });
}

function tarball() {
  const copy = copySources();
  fs.symlinkSync(path.join(REPOSITORY, 'node_modules'), 'node_modules', 'junction');
  // It packs the build that is there. The install from git shows that packing builds.
  fs.cpSync(path.join(REPOSITORY, 'dist'), 'dist', { recursive: true });
  const [{ filename, files }] = JSON.parse(
    shell('npm pack --json --foreground-scripts=false --ignore-scripts'),
  );
  expect(
    files
      .map((file: { path: string }) => file.path)
      .filter((name: string) => /__test|\.test\.|bench|examples/.test(name)),
  ).toEqual([]);
  return path.join(copy, filename);
}

const ONLY_CHECKS = /lint|jest|prettier|fast-check|esbuild|^ts(4|6|70|up|-node)$/;

function gitUrl() {
  const copy = copySources();
  // To build a package from git, npm installs all of its development tools. Those that only check it take longest.
  const manifest = readJson('package.json');
  const forBuild = Object.entries(manifest.devDependencies).filter(([name]) => !ONLY_CHECKS.test(name));
  lay(copy, { 'package.json': { ...manifest, devDependencies: Object.fromEntries(forBuild) } });
  commitAll();
  return `git+${pathToFileURL(copy)}`;
}

test('it works from npm pack, without tests or fixtures, and from a git URL', () => {
  const consumer = makeFolder({}, null);
  expectToWork(tarball(), consumer);
  expectToWork(gitUrl(), consumer);
}, 900_000);
