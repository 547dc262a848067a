// Records the README's picture: the real command, in a pseudo-terminal, on examples/build-line.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { IBufferLine } from '@xterm/headless';
import { KEYS, runInTerminal } from './terminal';

const COLUMNS = 84;
const CELL = { width: 8.4, height: 19 };
const MARGIN = 16;
const TEXT = '#e6edf3';
/** By the number of the terminal's colour. */
const COLORS = [TEXT, '#ff7b72', '#3fb950', '#d29922', '#58a6ff', '#bc8cff', '#39c5cf', TEXT];

const escaped = (text: string): string => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function spansOf(line: IBufferLine): string {
  const runs: { style: string; text: string }[] = [];
  for (let column = 0; column < line.translateToString(true).trimEnd().length; column++) {
    const cell = line.getCell(column);
    const style = [
      cell?.isFgPalette() ? ` fill="${COLORS[cell.getFgColor() % COLORS.length]}"` : '',
      cell?.isBold() ? ' font-weight="bold"' : '',
      cell?.isDim() ? ' fill-opacity="0.6"' : '',
    ].join('');
    const last = runs.at(-1);
    const text = cell?.getChars() || ' ';
    if (last?.style === style) last.text += text;
    else runs.push({ style, text });
  }
  return runs.map(({ style, text }) => `<tspan${style}>${escaped(text)}</tspan>`).join('');
}

function pictureOf(lines: IBufferLine[]): string {
  const size = `width="${Math.ceil(COLUMNS * CELL.width) + 2 * MARGIN}" height="${lines.length * CELL.height + 2 * MARGIN}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="Menlo, Consolas, monospace" font-size="14" fill="${TEXT}">`,
    `<rect ${size} rx="6" fill="#0d1117"/>`,
    ...lines.map(
      (line, row) =>
        `<text x="${MARGIN}" y="${MARGIN + (row + 1) * CELL.height - 5}" xml:space="preserve">${spansOf(line)}</text>`,
    ),
    '</svg>\n',
  ].join('\n');
}

export async function recordReview(repository: string): Promise<string> {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'triple-slash-'));
  fs.cpSync(path.join(repository, 'examples/build-line'), cwd, { recursive: true });
  const env = { ...process.env, CI: '', NO_COLOR: '', FORCE_COLOR: '1' };
  const command = [path.join(repository, 'dist/bin/cli.js'), '--finish'];
  const terminal = runInTerminal(command, { cols: COLUMNS, rows: 30, cwd, env });
  try {
    await terminal.waitFor(/Which transforms\?[^]*submit/);
    terminal.type(KEYS.enter);
    await terminal.pick('Review file by file');
    const screen = await terminal.waitFor(/Make this edit\?[^]*select/);
    return pictureOf(terminal.lines().slice(0, screen.split('\n').length));
  } finally {
    terminal.close();
    await terminal.exited;
    fs.rmSync(cwd, { recursive: true, force: true, maxRetries: 5 });
  }
}

if (require.main === module) {
  const repository = path.resolve(__dirname, '../..');
  void recordReview(repository).then((picture) =>
    fs.writeFileSync(path.join(repository, 'docs/review.svg'), picture),
  );
}
