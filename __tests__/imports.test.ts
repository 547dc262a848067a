import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { read, REPOSITORY } from './support/folder';

const sources = ['bin', 'src', 'transforms'].flatMap((folder) =>
  fs
    .readdirSync(path.join(REPOSITORY, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => path.join(REPOSITORY, folder, name)),
);

const importsOf = (file: string) =>
  ts
    .preProcessFile(read(file), true, true)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => path.resolve(path.dirname(file), fileName.replace(/\.js$/, '')))
    .flatMap((target) =>
      [`${target}.ts`, path.join(target, 'index.ts')].filter((one) => sources.includes(one)),
    );

function expectNoCircle(edges: [string, string][]) {
  const cleared = new Set<string>();
  const visit = (node: string, trail: string[]) => {
    expect(trail).not.toContain(node);
    if (cleared.has(node)) return;
    for (const [from, to] of edges) if (from === node) visit(to, [...trail, node]);
    cleared.add(node);
  };
  for (const [from] of edges) visit(from, []);
}

const imports = sources.flatMap((file) => importsOf(file).map((target): [string, string] => [file, target]));

test('no module imports itself in a circle', () => {
  expect(imports.length).toBeGreaterThan(sources.length);
  expectNoCircle(imports);
});

test('nor does a folder', () => {
  const whereTheyPart = (files: [string, string]) => {
    const [from, to] = files.map((file) => file.split(path.sep));
    const depth = from.findIndex((name, at) => name !== to[at]) + 1;
    return [from, to].map((parts) => parts.slice(0, depth).join('/')) as [string, string];
  };
  // The package's entry stands above all folders.
  const entry = path.join(REPOSITORY, 'src/index.ts');
  expectNoCircle(imports.filter(([from]) => from !== entry).map(whereTheyPart));
});
