// What a run says, and how it ends, where it converts nothing or cannot prove everything.
import { makeFolder } from '../support/folder';
import { cli } from '../support/migrate';
import { bundleConfig, tsconfig } from '../support/samples';
import { convert, scripts, source } from './convert';
import { plan } from './plan';

test('with --finish, an obstacle fails --strict in every reporter', async () => {
  makeFolder(
    scripts({ 'a.ts': 'namespace A {\n  export function f(): unknown { return arguments.callee; }\n}\n' }),
  );
  const check = (...flags: string[]) => cli('--check', '-t', 'namespaces-to-modules', ...flags);
  expect([(await check('--strict')).status, (await check('--finish')).status]).toEqual([0, 0]);
  const strictly = (reporter: string) => check('--strict', '--finish', '--reporter', reporter);
  const [pretty, github, sarif] = [
    await strictly('pretty'),
    await strictly('github'),
    await strictly('sarif'),
  ];
  expect([pretty.status, github.status, sarif.status]).toEqual([1, 1, 1]);
  expect(pretty.stdout).toContain('--strict fails on 1 obstacle.');
  expect(github.stdout).toMatch(/^::error file=a\.ts,line=2,.*arguments\.callee/m);
  expect(JSON.parse(sarif.stdout).runs[0].results).toMatchObject([
    { ruleId: 'kept/obstacle', level: 'error' },
  ]);
});

test.each([tsconfig({}, { module: 'esnext' }), bundleConfig({}, { module: 'amd' })])(
  'files that are modules already get a sentence',
  async (config) => {
    makeFolder({ 'tsconfig.json': config, 'a.ts': 'export namespace A {\n  export const a = 1;\n}\n' });
    expect(await plan()).toMatchObject({
      changes: [],
      warnings: [
        expect.stringMatching(/^tsconfig\.json is left as it is: its files are ES modules already.* a\.ts /),
      ],
    });
  },
);

test('a read that may come before its declaration is named as unproved', async () => {
  const { warnings } = await convert(
    scripts({
      'a.ts':
        'declare function ready(...all: unknown[]): void;\ndeclare function setTimeout(run: () => void): void;\n',
      'b.ts': source`
        namespace App {
          export const own = 1;
          const viaName = () => log(late);
          function viaCall() { return late; }
          function never() { return late; }
          ready(() => log(late));
          ready(viaName, { done() { viaCall(); } });
          ready(() => log([own, late.length, hoisted]));
          setTimeout(() => log(late));
        }
      `,
      'c.ts':
        'namespace App {\n  export const late = "";\n  export var hoisted = 1;\n  ready(() => late);\n}\n',
    }),
    { setup: 'var ready = () => {}, setTimeout = ready' },
  );
  expect(warnings).toEqual([
    expect.stringMatching(/^Not proved: the code at b\.ts:3, b\.ts:4, b\.ts:6 reads/),
  ]);
});
