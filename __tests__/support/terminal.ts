// Runs the command in a pseudo-terminal, and reads the screen as a terminal would draw it.
import { setTimeout } from 'node:timers/promises';
import { spawn } from '@lydell/node-pty';
import { Terminal } from '@xterm/headless';
import { CLI, ENV } from './migrate';

export const KEYS = { enter: '\r', down: '\x1b[B', space: ' ', ctrlC: '\x03' };

const running = new Set<{ kill(): void }>();
afterEach(() => running.forEach((child) => child.kill()));

export function openTerminal(args: string[] = [], { cols = 80, rows = 24, env = {} } = {}) {
  const terminal = new Terminal({ cols, rows, allowProposedApi: true });
  const child = spawn(process.execPath, [CLI, ...args], {
    name: 'xterm-256color',
    cols,
    rows,
    cwd: process.cwd(),
    env: { ...ENV, ...env },
  });
  running.add(child);
  let raw = '';
  child.onData((data) => {
    raw += data;
    terminal.write(data);
  });
  const exited = new Promise<number>((resolve) =>
    child.onExit(({ exitCode }) => {
      running.delete(child);
      terminal.write('', () => resolve(exitCode));
    }),
  );

  const screen = () => {
    const { active } = terminal.buffer;
    return Array.from({ length: rows }, (_, row) =>
      active
        .getLine(active.baseY + row)
        ?.translateToString(true)
        .trimEnd(),
    )
      .join('\n')
      .trimEnd();
  };
  const waitFor = async (wanted: string | RegExp) => {
    for (
      let waited = 0;
      !(typeof wanted === 'string' ? screen().includes(wanted) : wanted.test(screen()));
      waited += 20
    ) {
      if (waited > 60_000) throw new Error(`Never saw ${wanted} on:\n${screen()}`);
      await setTimeout(20);
    }
    return screen();
  };
  const pointer = () => /^❯.*/m.exec(screen())?.[0] ?? '';

  /** Moves the pointer down to the choice, and presses a key on it. */
  const pick = async (choice: string, key = KEYS.enter) => {
    await waitFor(new RegExp(`^[❯ ].*${choice}[^]*navigate`, 'm'));
    for (let at = pointer(); !at.includes(choice); at = pointer()) {
      child.write(KEYS.down);
      await waitFor({ test: () => pointer() !== at && pointer() !== '' } as RegExp);
    }
    child.write(key);
  };
  return { exited, screen, waitFor, pick, type: (text: string) => child.write(text), raw: () => raw };
}
