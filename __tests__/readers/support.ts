import { types } from 'node:util';
import { Changes } from '../../src/changes/changes';
import { configReader } from '../../src/changes/config-file';
import { findReaders, prepareReaders } from '../../src/readers';
import { openWorkspace } from '../../src/workspace/workspace';
import { type Files, makeFolder } from '../support/folder';

beforeAll(prepareReaders);

const PROJECT = {
  'package.json': { private: true },
  'tsconfig.json': { include: ['src'] },
  'src/a.ts': '',
  'src/b.ts': '',
  'src/deep/c.ts': '',
};

export const scripted = (build: string, rest = {}) => ({
  'package.json': { private: true, scripts: { build }, ...rest },
});

/** The readers of a small project with these files added, with paths from its root. */
export function readersOf(files: Files, ignored: string[] = []) {
  const root = makeFolder({ ...PROJECT, ...files }, null);
  const workspace = openWorkspace(root, ignored);
  const changes = Changes.none(workspace);
  const readConfig = configReader(changes, () => undefined);
  const configs = workspace
    .inRoot()
    .files.filter((file) => /\/tsconfig[^/]*\.json$/.test(file))
    .map(readConfig);
  const plain = (_: string, value: unknown) => (types.isMap(value) ? Object.fromEntries(value) : value);
  return JSON.parse(
    JSON.stringify(findReaders({ changes, configs, readConfig }), plain).replaceAll(`${root}/`, ''),
  );
}

/** Each reader in one line: its tool, what it takes of which config, its entries and its options. */
export const summaryOf = (files: Files): string[] =>
  readersOf(files).map(({ tool, config, rootsFromConfig, entries, isEachAlone, options, doubt }) =>
    [
      `${tool}:`,
      config && `${rootsFromConfig} of ${config}`,
      isEachAlone && 'each of',
      ...[entries].flat(),
      doubt && `(${doubt})`,
      ...(tool === 'an unknown tool' || doubt
        ? []
        : Object.entries(options ?? {}).map(([name, value]) => `${name}=${value}`)),
    ]
      .filter(Boolean)
      .join(' '),
  );

export const needing = (devDependencies: object) => ({ 'package.json': { private: true, devDependencies } });
export const installed = (name: string, version: string, at = '') => ({
  [`${at}node_modules/${name}/package.json`]: { name, version },
});
export const ALL = 'src/a.ts src/b.ts src/deep/c.ts';

/** A test for each case: its name, its files, and the summary of each reader that they hold. */
export const testReaders = (cases: [string, Files, ...string[]][]) =>
  test.each(cases.map(([name, files, ...readers]) => ({ name, files, readers })))(
    '$name',
    ({ files, readers }) => {
      expect(summaryOf(files)).toEqual(readers);
    },
  );
