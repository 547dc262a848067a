// The rows of the benchmark. A row lays out its inputs only once it is picked.
import fs from 'node:fs';
import path from 'node:path';
import {
  againstBuild,
  againstListing,
  againstOxlint,
  againstPlainRun,
  againstTypeCheck,
  codemod,
  type Comparison,
  dryRun,
  type Subject,
  toModules,
} from './comparisons';
import {
  NATIVE_TYPESCRIPT,
  TYPESCRIPT,
  writeApp,
  writeBundle,
  writeReaders,
  writeUnfinished,
  writeWorkspace,
} from './inputs';
import type { Command } from './measure';

export interface Row {
  name: string;
  title: string;
  compare: () => Comparison;
}

const row = (name: string, title: string, compare: () => Comparison): Row => ({ name, title, compare });

export const rowsFor = (subject: Subject, scratch: string): Row[] => [
  row('dry-run', '--dry-run / tsc --listFilesOnly', () => againstListing(subject)),
  row('finish', '--finish --dry-run / --dry-run', () => againstPlainRun(subject)),
  row('verify-full', '--verify full / tsc --declaration', () => againstBuild(subject, scratch)),
  row('modules', 'namespaces-to-modules / tsc --noEmit', () => againstTypeCheck(subject)),
  row('check', '--check, nothing to convert / oxlint', () => againstOxlint(subject)),
];

export function generatedRows(scratch: string): Row[] {
  const made = (name: string, write: (root: string) => void): string => {
    const root = path.join(scratch, name);
    fs.rmSync(root, { recursive: true, force: true });
    write(root);
    return root;
  };
  const bundle = (count: number): string => made(`bundle-${count}`, (root) => writeBundle(root, count, true));
  const writing = (count: number): Command => ({
    ...codemod(path.join(scratch, `bundle-${count}`), '--write'),
    prepare: () => void bundle(count),
  });
  // With memory to spare, Node lets garbage pile up. A small heap shows how much is really held.
  const cappedOn = (packages: number): Command => {
    const command = dryRun(made(`workspace-${packages}`, (root) => writeWorkspace(root, packages, 400)));
    return { ...command, args: ['--max-old-space-size=80', ...command.args] };
  };
  return [
    row('dry-run', '--dry-run / tsc --listFilesOnly, a bundle of 10,000 files', () => {
      const comparison = againstListing({ folder: bundle(10_000) });
      return { ...comparison, limits: { ...comparison.limits, megabytes: 1.3 } };
    }),
    row('readers', '--dry-run / tsc --listFilesOnly, 1,000 modules with four other readers', () => {
      const folder = made('readers', (root) => writeApp(root, 1000, TYPESCRIPT));
      writeReaders(folder);
      return againstListing({ folder });
    }),
    row('finish', '--finish --dry-run / --dry-run, 1,000 modules with a build line and a worker', () => {
      const folder = made('finish', (root) => writeApp(root, 1000, TYPESCRIPT));
      writeUnfinished(folder);
      return againstPlainRun({ folder });
    }),
    row('native', '--dry-run / tsc --listFilesOnly, 5,000 modules on TypeScript 7', () =>
      againstListing({ folder: made('native', (root) => writeApp(root, 5000, NATIVE_TYPESCRIPT)) }),
    ),
    row('verify-full', '--verify full / tsc --declaration --outFile, 1,000 files', () =>
      againstBuild({ folder: bundle(1000) }, path.join(scratch, 'output')),
    ),
    row('modules', 'namespaces-to-modules / tsc --noEmit, 300 files', () =>
      againstTypeCheck({ folder: bundle(300) }),
    ),
    row('modules-growth', 'namespaces-to-modules, 3,000 files / 300', () => ({
      own: toModules(bundle(3000)),
      peer: toModules(bundle(300)),
      limits: { seconds: 12 },
      mostMegabytes: 1000,
      rounds: 1,
    })),
    row('check', '--check / oxlint, 10,000 files with nothing to convert', () =>
      againstOxlint({ folder: made('clean', (root) => writeBundle(root, 10_000, false)) }),
    ),
    row('write-growth', '--write, 10,000 files / 1,000', () => ({
      own: writing(10_000),
      peer: writing(1000),
      limits: { seconds: 10 },
      rounds: 1,
    })),
    row('packages', '--dry-run in a heap of 80 MB, 50 packages of 400 files / 1', () => ({
      own: cappedOn(50),
      peer: cappedOn(1),
      limits: {},
      rounds: 1,
    })),
  ];
}
