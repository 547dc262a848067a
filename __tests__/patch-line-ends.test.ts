// The patch under the settings that make git convert line ends.
import { spawnSync } from 'node:child_process';
import { encode } from '../src/edits/encoding';
import type { Change } from '../src';
import { git, lay, makeFolder, REPOSITORY, tree } from './support/folder';

const BODY = `// Søren\n${'var a;\n'.repeat(9)}var z;\n`;
const crlf = (text: string) => text.replaceAll('\n', '\r\n');

const SAVED_AS: Record<string, [Change['encoding'], (text: string) => string]> = {
  utf8: ['utf8', crlf],
  latin1: ['latin1', crlf],
  utf16: ['utf16le', (text) => `\ufeff${crlf(text)}`],
  escape: ['utf8', (text) => crlf(text.replace('Søren', '\x1b'))],
  mixed: ['utf8', (text) => text.replace('z;\n', 'z;\r\n')],
  mixedLatin1: ['latin1', (text) => text.replace('z;\n', 'z;\r\n')],
  lf: ['utf8', String],
  lfLatin1: ['latin1', String],
};

// The last column has the files that git itself would change at any checkout.
test.each<[string, string, string, RegExp?]>([
  ['sha1', 'false', ''],
  ['sha1', 'true', '', /^lf/],
  ['sha1', 'input', ''],
  ['sha1', 'false', '* text=auto eol=lf'],
  ['sha1', 'false', '* text=auto eol=crlf', /^lf/],
  ['sha1', 'false', '*.ts text eol=crlf', /^(lf|mixed|utf16)/],
  ['sha1', 'true', '*.ts -text'],
  ['sha256', 'true', '', /^lf/],
  ['none', 'true', '', /^lf/],
])('gives the bytes of the write: %s repository, autocrlf %s, attributes "%s"', (...row) => {
  const [format, autocrlf, attributes, skipped] = row;
  const root = makeFolder(
    { '.gitattributes': attributes, settings: `[core]\nautocrlf = ${autocrlf}\n` },
    null,
  );
  const changes = Object.entries(SAVED_AS)
    .filter(([name]) => !skipped?.test(name))
    .flatMap(([name, [encoding, save]]): Change[] => {
      const before = save(`/// <reference lib="es5" />\n${BODY}`);
      return [
        { path: `${root}/${name}.ts`, action: 'edit', before, after: save(BODY), encoding },
        { path: `${root}/${name}.d.ts`, action: 'delete', before, after: null, encoding },
      ];
    });
  const side = (name: 'before' | 'after') =>
    changes.flatMap(({ path, encoding, [name]: text }) =>
      text === null ? [] : [[path.slice(root.length + 1), encode({ text, encoding })] as const],
    );
  const others = tree();
  lay(root, Object.fromEntries(side('before')));
  if (format !== 'none') {
    git('init', '-q', `--object-format=${format}`);
    // With its CRLF in the index, a file is one that other git commands would not convert.
    git('add', '-A');
  }

  // A process of its own, since the tool takes git's settings from its environment.
  const options = {
    cwd: root,
    env: { ...process.env, GIT_CONFIG_GLOBAL: `${root}/settings` },
    encoding: 'utf8',
  } as const;
  const script = `const { patchReport } = require(process.argv[1]);
    process.stdout.write(patchReport(JSON.parse(fs.readFileSync(0, 'utf8'))));`;
  const { stdout: input } = spawnSync(
    process.execPath,
    ['-e', script, `${REPOSITORY}/dist/src/report/patch.js`],
    {
      ...options,
      input: JSON.stringify({ target: root, changes }),
    },
  );
  expect(spawnSync('git', ['apply'], { ...options, input })).toMatchObject({ status: 0, stderr: '' });
  expect(tree()).toEqual({
    ...others,
    ...Object.fromEntries(side('after').map(([name, bytes]) => [name, bytes.toString('latin1')])),
  });
});
