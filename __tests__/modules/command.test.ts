// The bundler's line, as it is printed, gives a bundle that Node runs as it ran the old one.
import { execFileSync, execSync } from 'node:child_process';
import path from 'node:path';
import { type Files, REPOSITORY, type Version } from '../support/folder';
import { convert, scripts } from './convert';

const ESBUILD = path.join(REPOSITORY, 'node_modules/.bin/esbuild');
const NODE = 'declare const require: (path: string) => any, console: { log(value: unknown): void };\n';

async function output(files: Files, version?: Version) {
  const { modules } = await convert(files, { version, configs: [] });
  execSync(modules[0].command!.replace('npx esbuild', `"${ESBUILD}"`), { stdio: 'pipe' });
  return execFileSync(process.execPath, ['out/app.js'], { encoding: 'utf8' }).trim();
}

test.each(['4.9', '5.9'] as const)(
  'without a target, a field that is only declared stays on %s',
  async (version) => {
    const text = `${NODE}class A { size: unknown = 1; }\nclass B extends A { size: number; }\nconsole.log(String(new B().size));\n`;
    expect(await output(scripts({ 'a.ts': text }, { target: undefined, lib: ['es5'] }), version)).toBe('1');
  },
);

test('require still starts from the folder of the bundle', async () => {
  const files = scripts({
    'src/deep/a.ts': `${NODE}console.log(require("./native") + require("../data.json").name + require("path").sep.length);\n`,
  });
  const beside = { 'out/native.js': 'module.exports = "n";\n', 'data.json': { name: 'd' } };
  expect(await output({ ...files, ...beside })).toBe('nd1');
});

test('what the command cannot do is pointed out', async () => {
  const sources = {
    'all.ts': '/// <reference path="a.ts" />\n',
    'a.ts': `${NODE}const load = (name: string) => require("./locales/" + name);\n`,
  };
  const options = { experimentalDecorators: true, emitDecoratorMetadata: true };
  const { warnings } = await convert(scripts(sources, options), { configs: [] });
  expect(warnings).toEqual([
    expect.stringContaining('esbuild emits no decorator metadata'),
    expect.stringContaining('require is computed at a.ts:2'),
    expect.stringMatching(/directives and no code.*: all\.ts/),
  ]);
});
