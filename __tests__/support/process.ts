import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { REPOSITORY } from './folder';

// The colour settings and package manager of whoever runs the tests, and certificates, which Node would parse at every start.
const LEFT_OUT = /^(CI|FORCE_COLOR|NO_COLOR|GITHUB_WORKSPACE|NODE_EXTRA_CA_CERTS|npm_config_user_agent)$/i;

/** For the processes that a test starts. */
export const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !LEFT_OUT.test(name))),
  // jscodeshift's Babel would add each temporary folder to one ever slower file in the home folder.
  BABEL_DISABLE_CACHE: '1',
  NODE_OPTIONS: `--require ${JSON.stringify(path.join(REPOSITORY, '__tests__/harness/code-cache.cjs'))}`,
};

export function run(script: string, args: string[], env: object = {}, nodeArgs: string[] = []) {
  return spawnSync(process.execPath, [...nodeArgs, script, ...args], {
    encoding: 'utf8',
    cwd: process.cwd(),
    env: { ...ENV, ...env },
    maxBuffer: Infinity,
  });
}
