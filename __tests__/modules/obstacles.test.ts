// What has no faithful form is reported, all at once, and nothing changes.
import { bundleConfig, toPath, tsconfig } from '../support/samples';
import { convert, LOG, refuse, scripts, source } from './convert';

const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

test('every obstacle is listed with its line and its remedy', async () => {
  const obstacles = await refuse(
    scripts(
      {
        'a.ts': source`
        namespace A {
          export enum Kind { One }
          export function stub() { stub(); }
          log(typeof Late);
        }
        function twice() {}
        with (Math) { log(PI); }
        undeclared = 1;
        function again(n: number): unknown { return arguments.callee; }
        function passes(n: number) { n = n || 1; return log.apply(null, arguments as any); }
        function doubled(n: number, n: number) { delete n; }
        log((<any>globalThis)["twice"]);
      `,
        'b.ts': source`
        namespace A {
          export enum Kind { Two = "2".length }
          export class Late {}
          A.stub = () => {};
          for (const name of ["x"]) (A as any)[name] = 1;
        }
        function twice() {}
        log({ ...A });
        eval("var made = 1");
        declare namespace Vendor { interface Box {} }
        class Own {}
        namespace Own { export const id = 1; export import Box = Vendor.Box; }
      `,
        'c.js': 'var c;\n',
      },
      { allowJs: true },
    ),
  );
  expect(obstacles).toEqual(
    matching(
      /^a\.ts:4 Late is used before b\.ts has run.* Load that first/,
      /^a\.ts:7 .*"with"\. Name the object/,
      /^a\.ts:8 undeclared is assigned but never declared.* Declare it/,
      /^a\.ts:9 .*arguments\.callee.* Give the function a name/,
      /^a\.ts:10 .*does not follow the parameter n/,
      /^a\.ts:11 .*TS1102/,
      /^a\.ts:12 twice is reached through the global object/,
      /^b\.ts:2 Kind continues a declaration in a\.ts.* Move it/,
      /^b\.ts:4 This replaces or deletes a member of A.*"export let"/,
      /^b\.ts:5 This changes A at run time/,
      /^b\.ts:7 twice is also defined in a\.ts/,
      /^b\.ts:8 This lists the members of A while the scripts load/,
      /^b\.ts:9 .*the made that this eval declares/,
      /^b\.ts:12 .*Write "export type Box = Vendor\.Box"/,
      /^c\.js:1 This script is JavaScript/,
    ),
  );
});

test('an assignment through another name for a namespace', async () => {
  const files = (target: string) =>
    scripts({
      'a.ts': 'namespace App.Settings {\n  export var level = 1;\n}\nvar short = App.Settings;\n',
      'b.ts': `namespace App.Settings {\n  export var other = { level: 0 };\n}\n${target}.level = short.other.level = 5;\nlog(short.level);\n`,
    });
  expect(await refuse(files('short'))).toEqual(matching(/^b\.ts:4 .* Assign to App\.Settings\.level itself/));
  await convert(files('App.Settings'));
});

test('the remedies work', async () => {
  await convert(
    scripts({
      'a.ts':
        'namespace A {\n  export let stub = () => 1;\n  export const registry: any = {};\n}\nvar undeclared: number;\nundeclared = 1;\n',
      'b.ts': 'namespace A {\n  A.stub = () => 2;\n  for (const name of ["x"]) registry[name] = 1;\n}\n',
    }),
    { probe: '[A.stub(), A.registry]' },
  );
});

test.each(['5.9', '7.1'] as const)(
  'a new error is found by TypeScript %s, and placed on its old line',
  async (version) => {
    const obstacles = await refuse(
      scripts({
        'a.ts': 'namespace A {\n  export let value: string | number = 1;\n}\n',
        'b.ts':
          'namespace A {\n  const old: string = 1;\n  value = "s";\n  const fresh: string = value;\n}\n',
      }),
      {},
      version,
    );
    expect(obstacles).toEqual(matching(/^b\.ts:4 In a module, this line would have the new error TS2322/));
  },
);

test('files that may not change', async () => {
  const files = {
    ...LOG,
    '.git/HEAD': '',
    '.gitignore': 'ignored.ts\n',
    'outside.ts': 'var a = 1;\n',
    'app/generated.ts': '// @generated\nvar b = 1;\n',
    'app/ignored.ts': 'var c = 1;\n',
    'app/left.ts': 'var d = 1;\n',
    'app/vendor/.git': '',
    'app/vendor/e.ts': 'var e = 1;\n',
    'app/tsconfig.json': bundleConfig({ include: ['.', '../*.ts'] }),
  };
  expect(await refuse(files, { folder: 'app', ignore: ['left.ts'] })).toEqual(
    matching(
      /^app\/generated\.ts:1 .*generated/,
      /^app\/ignored\.ts:1 .*git ignores it/,
      /^app\/left\.ts:1 .*--ignore/,
      /^app\/vendor\/e\.ts:1 .*submodule/,
      /^outside\.ts:1 .*outside the target/,
    ),
  );
});

test('a project outside the target that shares a file holds the whole group', async () => {
  const files = {
    '.git/HEAD': '',
    'lib/a.ts': 'var a = 1;\n',
    'lib/tsconfig.json': bundleConfig(),
    'tsconfig.json': bundleConfig({ files: ['lib/a.ts'] }),
  };
  expect(await refuse(files, { folder: 'lib' })).toContainEqual(
    expect.stringMatching(/^tsconfig\.json:1 .*outside the target/),
  );
});

test('a missing source is an obstacle only where names are missing too', async () => {
  expect(await refuse(scripts({ 'a.ts': `${toPath('version.ts')}log(VERSION);\n` }))).toEqual(
    matching(/^a\.ts:1 version\.ts is missing/),
  );
  const { warnings } = await convert(scripts({ 'a.ts': `${toPath('version.ts')}log(1);\n` }));
  expect(warnings).toEqual(matching(/^a\.ts:1: the directive to version\.ts is removed/));
});

test('without outFile, an order in which the scripts could not have run', async () => {
  const files = {
    'a.ts': 'namespace A {\n  export class Dog extends Pet {}\n}\n',
    'b.ts': 'namespace A {\n  export class Pet {}\n}\n',
  };
  expect(await refuse({ ...files, 'tsconfig.json': tsconfig() })).toEqual(
    matching(/^a\.ts:2 Pet is needed here, but the compiler lists b\.ts later/),
  );
});

test('a local name that strict mode would resolve otherwise is found, also deep in a long expression', async () => {
  const code = (rest: string) =>
    `namespace A {\n  export function run() {\n    function pick() { return 1; }\n    return () => {\n      { function pick() { return 2; } }\n      return pick()${rest};\n    };\n  }\n}\n`;
  for (const rest of ['', ' + 1'.repeat(500)]) {
    expect(await refuse(scripts({ 'a.ts': code(rest) }))).toEqual(
      matching(/^a\.ts:6.* pick would no longer refer to the same declaration/),
    );
  }
});
