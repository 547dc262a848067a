// Names keep their meaning: clashes, aliases, merges and ambient declarations.
import { convert, scripts, source } from './convert';

test('names that clash get an alias or a new name, and shorthand properties keep their key', async () => {
  const { files, result } = await convert(
    scripts({
      'util.ts':
        'namespace Util {\n  export const step = 1;\n  export function format(n: number) { return "#" + n; }\n}\n',
      'page.ts': source`
        namespace Page {
          const { step } = { step: 2 };
          export const Date = 3;
          export let size = 4;
          export function resize(size: number) { Page.size = size; }
          export function show(format: string, show?: 1): unknown[] {
            return [format, Util.format(Util.step), { step }, show || Page.show("", 1).length];
          }
        }
        namespace Other {
          const { step } = { step: 5 };
          for (var i = 0; i < 1; i++) log({ step, i, date: typeof Date });
        }
        var i = 6;
      `,
    }),
    { probe: '[Page.resize(9), Page.size, Page.Date, Page.show("x"), Page.show.name, i]' },
  );
  expect(result).toEqual([null, 9, 3, ['x', '#1', { step: 2 }, 4], 'show', 6]);
  expect(files['page.ts']).toContain('[format, Util.format(Util.step), { step }, show || pageShow("", 1)');
});

test('a type is imported beside a local value of its name', async () => {
  const { files } = await convert(
    scripts(
      {
        'a.ts':
          'namespace A {\n  export interface Node { id: number }\n  export interface Map { size: 1 }\n}\n',
        'b.ts':
          'namespace A {\n  declare const Map: { new (): Map };\n  function Node(this: Node) { this.id = 1; }\n  export const all = [Node.name, typeof Map];\n}\n',
      },
      { lib: ['es5', 'es2015.core'] },
    ),
    { probe: 'A.all' },
  );
  expect(files['b.ts']).toContain('import type { Map, Node } from "./a.js";');
});

test('names that strict mode reserves are renamed', async () => {
  const { result } = await convert(
    scripts({
      'a.ts':
        'namespace A {\n  export const package = 1;\n  export function f(interface: number) { const public = 2; return { interface, public, p: package }; }\n}\n',
    }),
    { probe: '[A.package, A.f(3)]' },
  );
  expect(result).toEqual([1, { interface: 3, public: 2, p: 1 }]);
});

test.each(['4.9', '5.9', '7.1'] as const)('aliases of every kind, on TypeScript %s', async (version) => {
  const { files } = await convert(
    scripts({
      'lib.d.ts': 'declare namespace ng { interface Scope<T> { value: T } const version: number }\n',
      'tools.ts':
        'namespace Lib.Tools {\n  export class Pen {}\n  export let count = 1;\n  export enum Ink { Red = 4 }\n  export interface Box<T> { item: T }\n}\n',
      'saw.ts':
        'namespace Lib.Tools {\n  export class Saw {}\n}\nimport Scope = ng.Scope;\nimport Top = Lib.Tools;\n',
      'use.ts': source`
        namespace Lib {
          import T = Lib.Tools;
          import Quill = T.Pen;
          import Red = T.Ink.Red;
          import copy = Tools.count;
          import version = ng.version;
          export import Pen = Tools.Pen;
          export import Box = Tools.Box;
          export import Kit = Tools;
          export import OwnScope = ng.Scope;
          T.count++;
          export namespace Inner {
            import Blade = Tools.Saw;
            export import Nib = Tools.Pen;
            export const blade = new Blade();
          }
          const scope: Scope<Box<number>> = { value: { item: 1 } };
          log([new Quill() instanceof Pen, Red, copy, Top.count, scope, version]);
        }
      `,
      'more.ts':
        'const own: Lib.OwnScope<Lib.Box<Lib.Pen>> = { value: { item: new Lib.Kit.Pen() } };\nlog(new Lib.Inner.Nib() instanceof Lib.Pen);\n',
    }),
    {
      version,
      setup: 'var ng = { version: 7 }',
      probe: '[Lib.Pen === Lib.Tools.Pen, Top.count, Lib.Kit.count]',
    },
  );
  expect(files['use.ts']).toContain('Pen as Quill');
});

test('types merge across files, also with a class, a variable or a namespace that stays', async () => {
  const { files } = await convert(
    scripts({
      'early.ts':
        'namespace A {\n  /** More. */\n  export interface Shape { sides?: Count }\n  export interface Tool { use(): Shape }\n  export type Count = number;\n}\n',
      'shape.ts':
        'namespace A {\n  export class Shape { size = 1; }\n  export const Tool = 2;\n}\nnamespace A.Shape {\n  export const unit: Options = { shape: new Shape() };\n}\n',
      'late.ts':
        'namespace A.Shape {\n  export interface Options { shape: Shape }\n}\nnamespace A {\n  export const sides = (tool: Tool) => tool.use().sides;\n}\ninterface Top { a: 1 }\n',
      'top.ts': 'interface Top { b: 2 }\nconst top1: Top = { a: 1, b: 2 };\n',
    }),
    { probe: 'A.Shape.unit' },
  );
  expect(files['early.ts']).toContain(
    'declare module "./shape.js" {\n  /** More. */\n  export interface Shape { sides?: Count }\n  export interface Tool',
  );
});

test.each(['4.9', '5.9', '7.1'] as const)(
  'declaration files see and extend the old names, on TypeScript %s',
  async (version) => {
    const host = source`
    declare namespace App {
      function native(user: User): string;
      interface Options { debug?: boolean }
      namespace Deep { const level: number }
    }
    declare function greet(user: App.User, top: Top, plain: Plain): App.Kind;
    interface Admin extends App.User {}
  `;
    const { files, result } = await convert(
      scripts(
        {
          'host.d.ts': host,
          'user.ts':
            'namespace App {\n  export class User { name = "u"; }\n  export enum Kind { One }\n  export interface Options { user: User }\n}\nclass Top {}\ninterface Plain { top: Top }\n',
          'run.ts': source`
          namespace App {
            export declare const BUILD: string;
            const options: Options = { debug: true, user: new User() };
            export const run = (admin: Admin) => [native(options.user), App.native(admin), Deep.level, BUILD];
            log(BUILD);
          }
        `,
        },
        { skipLibCheck: false },
      ),
      {
        version,
        setup: 'var App = { native: (user) => user.name, Deep: { level: 2 }, BUILD: "b" }',
        probe: 'App.run({ name: "a" })',
      },
    );
    expect(result).toEqual(['u', 'a', 2, 'b']);
    expect(files['host.d.ts']).toBe(host);
  },
);

test('ambient declarations stay local where they can, and go to the global scope where they must', async () => {
  const { files } = await convert(
    scripts({
      'a.ts': source`
        declare var mine: number;

        declare var ours: number;
        // Both.
        declare module Vendor { function go(): number; }
        interface String { twice(): string }
        String.prototype.twice = function () { return String(this) + this; };
        log(mine);
      `,
      'b.ts': 'log([ours, Vendor.go(), "a".twice()]);\n',
    }),
    { setup: 'var mine = 1, ours = 2, Vendor = { go: () => 3 }' },
  );
  expect(files['a.ts']).toMatch(
    /^declare var mine: number;\n\ndeclare global {\n {2}var ours: number;\n {2}\/\/ Both.\n {2}namespace Vendor/,
  );
});

test('a script that declares a module hands that to a declaration file', async () => {
  const { files } = await convert(
    scripts({
      'a.ts':
        '// Styles.\ndeclare module "style" {\n  export const size: Size;\n}\ninterface Size { width: number }\nlet size: typeof import("style").size = { width: 1 };\n',
    }),
  );
  expect(files['a.modules.d.ts']).toBe(
    '// Styles.\ndeclare module "style" {\n  export const size: Size;\n}\n',
  );
});

test('const enums work one file at a time, also ambient ones and those of a later file', async () => {
  const { files } = await convert(
    scripts({
      'keys.d.ts':
        'declare const enum Key { Tab = 9, Name = "n" }\ndeclare namespace Host { const enum Mode { Off = -1 } }\n',
      'a.ts':
        'namespace A {\n  export enum Own { Tab = Key.Tab }\n  log([Key.Tab, Key["Name"], Host.Mode.Off, Late.Two, Own.Tab]);\n}\n',
      'b.ts':
        'namespace A {\n  export const enum Late { Two = 2 }\n}\nconst enum Top { One = 1 }\nlog(Top.One);\n',
    }),
  );
  expect(files['a.ts']).toContain('(9 as Key.Tab)');
});

test('JSX finds its factory and its components', async () => {
  const { result } = await convert(
    scripts(
      {
        'h.ts':
          'namespace Dom {\n  export function h(tag: any, _: unknown, ...children: unknown[]) { return [typeof tag === "string" ? tag : tag(), ...children]; }\n}\n',
        'parts.ts':
          'namespace Ui {\n  export const Box = (): any => "box";\n  export const item = (): any => "item";\n}\n',
        'page.tsx':
          'namespace Ui {\n  export const page = <Ui.Box>\n    <Ui.item title="a\n    b" /><item>\n    text</item></Ui.Box>;\n}\n',
      },
      { jsx: 'react', jsxFactory: 'Dom.h' },
    ),
    { probe: 'Ui.page' },
  );
  expect(result).toEqual(['box', ['item'], ['item', 'text']]);
});

test('decorators, and the classes in their metadata', async () => {
  const { files } = await convert(
    scripts(
      {
        'a.ts':
          'namespace A {\n  export class Service {}\n  export function mark(target: any): void { log(typeof target); }\n}\n',
        'b.ts': '@A.mark\nclass Client {\n  constructor(service: A.Service) {}\n}\n',
      },
      { experimentalDecorators: true, emitDecoratorMetadata: true },
    ),
  );
  expect(files['b.ts']).toMatch(/^import { mark, Service } from ".\/a.js";\n\n@mark\nexport class Client/);
});

test('old errors stay what they were', async () => {
  await convert(
    scripts({
      'a.ts': 'namespace A {\n  export const n: number = "s";\n  export let gone: A.Missing | Lost;\n}\n',
      'b.ts': 'namespace A {\n  export const f = () => [A.missing, typeof unknown, n.nothing];\n}\n',
    }),
    { probe: 'A.f()' },
  );
});
