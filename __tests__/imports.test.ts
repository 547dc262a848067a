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

test('no module imports itself in a circle', () => {
  const cleared = new Set<string>();
  const visit = (file: string, trail: string[]) => {
    expect(trail).not.toContain(file);
    if (!cleared.has(file)) for (const next of importsOf(file)) visit(next, [...trail, file]);
    cleared.add(file);
  };
  visit(path.join(REPOSITORY, 'bin/cli.ts'), []);
  expect(cleared.size).toBeGreaterThan(sources.length / 2);
  for (const file of sources) visit(file, []);
});
