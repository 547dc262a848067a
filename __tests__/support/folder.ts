// Real folders to migrate, removed after each test.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const REPOSITORY = path.resolve(__dirname, '../..');

const PACKAGES = { '4.9': 'ts4', '5.9': 'typescript', '6.0': 'ts6', '7.0': 'ts70', '7.1': 'ts7' };
export type Version = keyof typeof PACKAGES;
export const VERSIONS: Version[] = ['4.9', '5.9', '6.0', '7.1'];
export const compilerFolder = (version: Version) => path.join(REPOSITORY, 'node_modules', PACKAGES[version]);

class Link {
  constructor(readonly to: string) {}
}
export const linkTo = (to: string) => new Link(to);

export type Files = Record<string, string | Buffer | object>;

const made: string[] = [];

export function removeFolders() {
  process.chdir(REPOSITORY);
  for (const folder of made.splice(0)) fs.rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
}
afterEach(removeFolders);

export function lay(root: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    if (content instanceof Link) {
      fs.symlinkSync(content.to, file, path.isAbsolute(content.to) ? 'junction' : undefined);
    } else {
      fs.writeFileSync(
        file,
        typeof content === 'string' || Buffer.isBuffer(content)
          ? content
          : `${JSON.stringify(content, null, 2)}\n`,
      );
    }
  }
}

/** Makes a folder with these files and that compiler installed, and works in it. */
export function makeFolder(files: Files, version: Version | null = '5.9') {
  const root = fs.realpathSync
    .native(fs.mkdtempSync(path.join(os.tmpdir(), 'triple-slash-')))
    .replaceAll('\\', '/');
  made.push(root);
  lay(root, { ...files, ...(version && { 'node_modules/typescript': linkTo(compilerFolder(version)) }) });
  process.chdir(root);
  return root;
}

/** Every file outside node_modules and .git, with its bytes as Latin-1 text. */
export function tree(root = '.', below = ''): Record<string, string> {
  const files: Record<string, string> = {};
  for (const entry of fs.readdirSync(path.join(root, below), { withFileTypes: true })) {
    const name = path.posix.join(below, entry.name);
    if (entry.name === 'node_modules' || entry.name === '.git') continue;
    if (entry.isDirectory()) {
      Object.assign(files, entry.name.endsWith('.lock') ? { [name]: '' } : tree(root, name));
    } else {
      files[name] = entry.isFile()
        ? fs.readFileSync(path.join(root, name), 'latin1')
        : `-> ${fs.readlinkSync(path.join(root, name))}`;
    }
  }
  return files;
}

export const read = (file: string) => fs.readFileSync(file, 'utf8');
export const readJson = (file: string) => JSON.parse(read(file));

const GIT_SETTINGS = [
  'user.name=Test',
  'user.email=test@example.com',
  'core.autocrlf=false',
  'maintenance.auto=false',
];

export const git = (...args: string[]) =>
  execFileSync('git', [...GIT_SETTINGS.flatMap((setting) => ['-c', setting]), ...args], {
    encoding: 'utf8',
    stdio: 'pipe',
    cwd: process.cwd(),
  });

export function commitAll() {
  git('init', '-q', '--template=');
  git('add', '-A');
  git('commit', '--allow-empty', '-qm', 'Start');
}

export const onPosix = process.platform === 'win32' ? test.skip : test;
