// Runs Node in a pseudo-terminal, and reads the screen as a terminal would draw it.
import { setTimeout } from 'node:timers/promises';
import { inspect } from 'node:util';
import { spawn } from '@lydell/node-pty';
import { type IBufferLine, Terminal } from '@xterm/headless';

export const KEYS = { enter: '\r', down: '\x1b[B', space: ' ', ctrlC: '\x03' };

export interface OpenTerminal {
  exited: Promise<number>;
  close: () => void;
  lines: () => IBufferLine[];
  screen: () => string;
  /** Gives the screen once it shows that. */
  waitFor: (wanted: string | Pick<RegExp, 'test'>) => Promise<string>;
  /** Moves the pointer down to the choice, and presses a key on it. */
  pick: (choice: string, key?: string) => Promise<void>;
  type: (text: string) => void;
  raw: () => string;
}

export function runInTerminal(
  args: string[],
  options: { cols: number; rows: number; cwd: string; env: NodeJS.ProcessEnv },
): OpenTerminal {
  const { cols, rows } = options;
  const terminal = new Terminal({ cols, rows, allowProposedApi: true });
  // On Windows node-pty leaves TERM unset, and the prompts would fall back to other symbols.
  const env = { ...options.env, TERM: 'xterm-256color' };
  const child = spawn(process.execPath, args, { ...options, name: env.TERM, env });
  let isRunning = true;
  let raw = '';
  child.onData((data) => {
    raw += data;
    terminal.write(data);
  });
  const exited = new Promise<number>((resolve) =>
    child.onExit(({ exitCode }) => {
      isRunning = false;
      terminal.write('', () => resolve(exitCode));
    }),
  );

  const lines = (): IBufferLine[] => {
    const { active } = terminal.buffer;
    return Array.from({ length: rows }, (_, row) => active.getLine(active.baseY + row) ?? []).flat();
  };
  const screen = (): string =>
    lines()
      .map((line) => line.translateToString(true).trimEnd())
      .join('\n')
      .trimEnd();
  const waitFor: OpenTerminal['waitFor'] = async (wanted) => {
    for (
      let waited = 0;
      !(typeof wanted === 'string' ? screen().includes(wanted) : wanted.test(screen()));
      waited += 20
    ) {
      if (waited > 60_000) throw new Error(`Never saw ${inspect(wanted)} on:\n${screen()}`);
      await setTimeout(20);
    }
    return screen();
  };
  const pointer = (): string => /^❯.*/m.exec(screen())?.[0] ?? '';

  const pick: OpenTerminal['pick'] = async (choice: string, key = KEYS.enter) => {
    await waitFor(new RegExp(`^[❯ ].*${choice}[^]*navigate`, 'm'));
    for (let at = pointer(); !at.includes(choice); at = pointer()) {
      child.write(KEYS.down);
      await waitFor({ test: () => pointer() !== at && pointer() !== '' });
    }
    child.write(key);
  };
  const close = (): void => {
    if (isRunning) child.kill();
  };
  return { exited, close, lines, screen, waitFor, pick, type: (text) => child.write(text), raw: () => raw };
}
