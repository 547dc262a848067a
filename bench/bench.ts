// npm run bench            measures generated projects against the peers
// npm run bench -- FOLDER  measures a dry run on a project of yours against tsc
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { TYPESCRIPT, writeBundle, writeWorkspace } from './inputs';
import { type Command, measure, type Measure } from './measure';

const ROUNDS = 3;
const ROUNDS_OF_SHORT_RUNS = 9;
const CLI = path.join(__dirname, '../bin/cli.js');
const OXLINT = path.join(TYPESCRIPT, '../oxlint/bin/oxlint');

const codemod = (cwd: string, ...args: string[]): Command => ({ args: [CLI, ...args], cwd, succeeds: [0] });

// tsc exits with 1 or 2 where the project has errors, and has still done its work.
const tsc = (cwd: string, flag: string): Command => ({
  args: [path.join(TYPESCRIPT, 'lib/tsc.js'), flag],
  cwd,
  succeeds: [0, 1, 2],
});

function row(work: string, unit: keyof Measure, own: Measure, peer: Measure, target?: number): void {
  const shown = (one: Measure): string =>
    (unit === 'seconds' ? `${one.seconds.toFixed(2)} s` : `${one.megabytes.toFixed(0)} MB`).padStart(9);
  const ratio = own[unit] / peer[unit];
  const verdict = target === undefined ? '' : `  target ${target}: ${ratio <= target ? 'met' : 'MISSED'}`;
  console.log(`${work.padEnd(58)}${shown(own)}${shown(peer)}  ${ratio.toFixed(2)} x${verdict}`);
}

function benchFolder(folder: string): void {
  const commands = {
    own: codemod(folder, '--dry-run', '--typescript', TYPESCRIPT),
    list: tsc(folder, '--listFilesOnly'),
    check: tsc(folder, '--noEmit'),
  };
  const { own, list, check } = measure(commands, ROUNDS);
  row('--dry-run / tsc --listFilesOnly', 'seconds', own, list, 1.5);
  row('  peak memory', 'megabytes', own, list);
  row('--dry-run / tsc --noEmit', 'seconds', own, check);
}

function benchGenerated(scratch: string): void {
  const made = (name: string, write: (root: string) => void): string => {
    const root = path.join(scratch, name);
    fs.rmSync(root, { recursive: true, force: true });
    write(root);
    return root;
  };
  const bundle = (count: number): string => made(`bundle-${count}`, (root) => writeBundle(root, count, true));

  const [large, small] = [bundle(10_000), bundle(1000)];
  const dry = measure(
    {
      large: codemod(large, '--dry-run'),
      list: tsc(large, '--listFilesOnly'),
      small: codemod(small, '--dry-run'),
    },
    ROUNDS,
  );
  row('--dry-run / tsc --listFilesOnly, 10,000 files', 'seconds', dry.large, dry.list, 1.5);
  row('  peak memory', 'megabytes', dry.large, dry.list, 1.3);
  row('--dry-run, 10,000 files / 1,000', 'seconds', dry.large, dry.small, 10);

  const writing = (root: string, count: number): Command => ({
    ...codemod(root, '--write'),
    prepare: () => void bundle(count),
  });
  const written = measure({ large: writing(large, 10_000), small: writing(small, 1000) }, ROUNDS);
  row('--write, 10,000 files / 1,000', 'seconds', written.large, written.small, 10);

  const clean = made('clean', (root) => writeBundle(root, 10_000, false));
  const oxlint = {
    args: [
      OXLINT,
      '-A',
      'all',
      '-D',
      'typescript/triple-slash-reference',
      '--ignore-pattern',
      'node_modules',
    ],
    cwd: clean,
    succeeds: [0, 1],
  };
  const checked = measure({ own: codemod(clean, '--check'), oxlint }, ROUNDS_OF_SHORT_RUNS);
  row('--check / oxlint, 10,000 files with nothing to convert', 'seconds', checked.own, checked.oxlint, 1);

  const [fifty, one] = [50, 1].map((packages) =>
    codemod(
      made(`workspace-${packages}`, (root) => writeWorkspace(root, packages, 400)),
      '--dry-run',
    ),
  ) as [Command, Command];
  // With memory to spare, Node lets garbage pile up. A small heap shows how much is really held.
  const capped = (command: Command): Command => ({
    ...command,
    args: ['--max-old-space-size=80', ...command.args],
  });
  const spread = measure({ fifty, one, fiftyCapped: capped(fifty), oneCapped: capped(one) }, ROUNDS);
  row('peak memory, 50 packages of 400 files / 1', 'megabytes', spread.fifty, spread.one);
  row('  with the heap capped at 80 MB', 'megabytes', spread.fiftyCapped, spread.oneCapped);
}

console.log(
  `Node ${process.versions.node}, ${os.availableParallelism()} cores, ${os.cpus()[0]?.model ?? os.arch()}; whole process, medians\n`,
);
const [folder] = process.argv.slice(2);
if (folder) {
  benchFolder(path.resolve(process.env.INIT_CWD ?? '.', folder));
} else {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'triple-slash-bench-'));
  try {
    benchGenerated(scratch);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
