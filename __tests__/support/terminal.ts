import { type OpenTerminal, runInTerminal } from '../../scripts/terminal';
import { CLI } from './migrate';
import { ENV } from './process';

export { KEYS } from '../../scripts/terminal';

const opened: OpenTerminal[] = [];
afterEach(() => opened.splice(0).forEach(({ close }) => close()));

export function openTerminal(args: string[] = [], { cols = 80, rows = 24, env = {} } = {}) {
  const terminal = runInTerminal([CLI, ...args], { cols, rows, cwd: process.cwd(), env: { ...ENV, ...env } });
  opened.push(terminal);
  return terminal;
}
