// With --finish, the project's own formatter lays out the result.
import path from 'node:path';
import { type Files, linkTo, makeFolder, read, REPOSITORY } from '../support/folder';
import { cli } from '../support/migrate';
import { run } from '../support/process';
import { scripts, source } from './convert';

const PRETTIER = path.join(REPOSITORY, 'node_modules/prettier');

const SOURCES = {
  'a.ts': source`
    namespace Shop.Settings {
      export let sold = 0;
      export const fitsOnceOutdented = Math.max(
        1000,
        2000,
      );
    }
  `,
  'b.ts': source`
    namespace Shop.Settings {
      export const keysOfTheNamespace = () =>
        Object.keys(Shop.Settings).length;
      sold += Shop.Settings.fitsOnceOutdented * 1000000;
    }
  `,
  'loose.ts': 'namespace Shop {\n  export const   loose = 1;\n}\n',
  'skipped.ts':
    'namespace Shop {\n  export const skippedByTheFormatter = Math.max(\n    1,\n    2,\n  );\n}\n',
};

async function migrate(files: Files, ...flags: string[]) {
  makeFolder({
    ...scripts(SOURCES),
    '.prettierrc': '{ "printWidth": 54, "singleQuote": true }\n',
    '.prettierignore': 'skipped.ts\n',
    'node_modules/prettier': linkTo(PRETTIER),
    ...files,
  });
  const { stdout } = await cli('--write', '--reporter', 'json', '-t', 'namespaces-to-modules', ...flags);
  const { modules, warnings } = JSON.parse(stdout);
  expect(modules[0].outcome).toBe('converted');
  return warnings.join('\n') as string;
}

const unformatted = () => run(`${PRETTIER}/bin/prettier.cjs`, ['--list-different', '*.ts']).stdout;

test('files that passed Prettier still do, and no other is reformatted', async () => {
  expect(await migrate({}, '--finish')).toContain('Your Prettier has laid out');
  expect(unformatted()).toBe('loose.ts\n');
  expect(read('loose.ts')).toBe('export const   loose = 1;\n');
  expect(read('skipped.ts')).toContain('Math.max(\n');
});

const failing = { '.prettierrc': '{ "printWidth": 54, "plugins": ["./plugin.cjs"] }\n' };

test('without --finish it is not run, and the summary says to run it', async () => {
  const files = { ...failing, 'plugin.cjs': 'require("fs").writeFileSync("ran", "");' };
  expect(await migrate(files)).toMatch(/Run Prettier on the converted files.* With --finish/);
  expect(() => read('ran')).toThrow();
});

test('a formatter that fails does not stop the conversion', async () => {
  const files = { ...failing, 'plugin.cjs': 'throw new Error("no such rule");' };
  expect(await migrate(files, '--finish')).toMatch(/Run Prettier .* It failed here: no such rule/);
});

test('the proof judges what the formatter wrote', async () => {
  const sortsImports = source`
    const { parsers } = require("prettier/plugins/typescript");
    const reversed = (text) => text.replace(/(^import ".*\\n)+/m, (all) => all.split(/^/m).reverse().join(""));
    exports.parsers = { typescript: { ...parsers.typescript, preprocess: reversed } };
  `;
  const warnings = await migrate({ ...failing, 'plugin.cjs': sortsImports }, '--finish');
  expect(warnings).toMatch(/not formatted.* a\.ts:1: As a module, this file would run after skipped\.ts/);
  expect(read('load-order.ts')).toMatch(/a\.js[^]*b\.js/);
});
