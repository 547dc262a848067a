// What this tool is measured against, on any one project.
import fs from 'node:fs';
import path from 'node:path';
import { findInstalled } from '../src/workspace/packages';
import { TYPESCRIPT } from './inputs';
import type { Command, Measure } from './measure';

export interface Comparison {
  own: Command;
  peer: Command;
  /** The highest ratios that are acceptable. */
  limits: Partial<Measure>;
  /** The most memory that this tool may take, whatever its peer does. */
  mostMegabytes?: number;
  rounds?: number;
}

export interface Subject {
  folder: string;
  /** The one that tsc is given. This tool finds all of them. */
  config?: string;
}

const CLI = path.join(__dirname, '../bin/cli.js');
const OXLINT = path.join(TYPESCRIPT, '../oxlint/bin/oxlint');
// Each run must do all of the work, and leave nothing in the project.
const NO_BUILD_INFO = ['--incremental', 'false', '--composite', 'false', '--tsBuildInfoFile', 'null'];

export const codemod = (cwd: string, ...args: string[]): Command => ({
  args: [CLI, ...args],
  cwd,
  succeeds: [0],
});

export const dryRun = (cwd: string, ...args: string[]): Command => ({
  ...codemod(cwd, '--dry-run', ...args),
  prints: /^diff /,
});

export const toModules = (cwd: string): Command => dryRun(cwd, '-t', 'namespaces-to-modules');

function tsc({ folder, config = 'tsconfig.json' }: Subject, ...flags: string[]): Command {
  const compiler = findInstalled('typescript', folder)?.folder ?? TYPESCRIPT;
  return {
    args: [path.join(compiler, 'bin/tsc'), '-p', config, ...NO_BUILD_INFO, ...flags],
    cwd: folder,
    // tsc exits with 1 or 2 where the project has errors, and has still done its work.
    succeeds: [0, 1, 2],
  };
}

export function againstListing(subject: Subject): Comparison {
  const major = parseInt(String(findInstalled('typescript', subject.folder)?.manifest.version));
  return {
    own: dryRun(subject.folder),
    peer: { ...tsc(subject, '--listFilesOnly'), prints: /\.tsx?$/m },
    limits: { seconds: major >= 7 ? 1.7 : 1.5 },
  };
}

export const againstPlainRun = ({ folder }: Subject): Comparison => ({
  own: dryRun(folder, '--finish'),
  // A plain run may find nothing to do.
  peer: codemod(folder, '--dry-run'),
  limits: { seconds: 2 },
});

/** `output` is a folder for tsc to write to. */
export function againstBuild(subject: Subject, output: string): Comparison {
  const { folder, config = 'tsconfig.json' } = subject;
  const isBundle = /"out(File)?"\s*:/.test(fs.readFileSync(path.resolve(folder, config), 'utf8'));
  const target = isBundle ? ['--outFile', path.join(output, 'all.js')] : ['--outDir', output];
  const flags = ['--declaration', '--noEmit', 'false', '--declarationDir', 'null', '--listEmittedFiles'];
  return {
    own: dryRun(folder, '--verify', 'full'),
    peer: { ...tsc(subject, ...flags, ...target), prints: /^TSFILE: /m },
    limits: { seconds: 1.7 },
  };
}

export const againstTypeCheck = (subject: Subject): Comparison => ({
  own: toModules(subject.folder),
  peer: tsc(subject, '--noEmit'),
  limits: { seconds: 2.2 },
});

/** For a project with nothing left to convert. */
export const againstOxlint = ({ folder }: Subject): Comparison => ({
  own: codemod(folder, '--check'),
  peer: {
    args: [
      OXLINT,
      '-A',
      'all',
      '-D',
      'typescript/triple-slash-reference',
      '--ignore-pattern',
      'node_modules',
    ],
    cwd: folder,
    succeeds: [0, 1],
  },
  limits: { seconds: 1 },
  rounds: 9,
});
