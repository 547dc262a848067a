// Writes projects to disk, and reads them back.
import fs from 'node:fs';
import path from 'node:path';
import type { Files } from './setup';

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Objects are merged at any depth. Anything else is replaced, and `undefined` takes a key away. */
export function merged<Value>(under: Value, over: Value): Value {
  if (!isObject(under) || !isObject(over)) return over;
  const replaced = Object.entries(over).map(([key, value]) => [key, merged(under[key], value)] as const);
  return { ...under, ...Object.fromEntries(replaced) };
}

export function lay(root: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    const text = typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  }
}

/** The texts by path, without what is installed. */
export function readTree(root: string, below = ''): Record<string, string> {
  const entries = fs
    .readdirSync(path.join(root, below), { withFileTypes: true })
    .filter(({ name }) => name !== 'node_modules' && name !== '.git')
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const texts: Record<string, string> = {};
  for (const entry of entries) {
    const name = path.posix.join(below, entry.name);
    if (entry.isDirectory()) Object.assign(texts, readTree(root, name));
    else texts[name] = fs.readFileSync(path.join(root, name), 'utf8');
  }
  return texts;
}
