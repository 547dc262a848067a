// Installs each set of tools once, outside the project.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { memoize } from '../src/collections';
import { digestOf } from '../src/edits/digest';
import { complaintIn, run } from './commands';
import { lay } from './folders';
import { CLOCK_PACKAGE } from './layouts';

export const CACHE = path.join(fs.realpathSync.native(os.tmpdir()), 'triple-slash-real-tools');

const INSTALL = 'npm install --ignore-scripts --no-audit --no-fund --prefer-offline --legacy-peer-deps';

const install = memoize(async (manifest: string): Promise<string> => {
  const home = path.join(CACHE, 'tools', digestOf(manifest).slice(0, 12));
  const modules = path.join(home, 'node_modules');
  if (fs.existsSync(path.join(modules, 'clock'))) return modules;
  lay(home, { 'package.json': manifest });
  const { passed, output } = await run(INSTALL, undefined, { cwd: home });
  if (!passed) throw new Error(`${home}: npm install failed: ${complaintIn(output)}`);
  // It comes last, and so marks the folder as whole.
  lay(path.join(modules, 'clock'), CLOCK_PACKAGE);
  return modules;
});

export const withCompiler = (packages: Record<string, string>): Record<string, string> => ({
  typescript: '5.9.3',
  ...packages,
});

/** The node_modules folder that holds the packages. */
export const installed = (packages: Record<string, string>): Promise<string> =>
  install(JSON.stringify({ private: true, dependencies: withCompiler(packages) }));
