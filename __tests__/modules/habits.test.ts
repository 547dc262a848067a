// Small programs with the habits of real namespace code. Each must convert and do the same.
import type { Files } from '../support/folder';
import { type Conversion, convert, scripts, source } from './convert';

interface Program extends Conversion {
  sources: Record<string, string>;
  others?: Files;
  options?: object;
}

const ES5 = { target: 'es5', lib: ['es5'] };

const PROGRAMS: Record<string, Program> = {
  'const enums inside a namespace that loads later': {
    sources: {
      'a.ts': source`
        namespace Codec {
          export namespace Writer {
            import Kind = Format.Kind;
            import Header = Format.Header;
            export const sizes = { [Format.Kind.Byte]: 1, [Kind.Word]: 2 };
            export const header = (): Header => ({ kind: Kind.Word });
          }
          import Wide = Format.Kind;
          log([Writer.sizes, Writer.header(), Wide.Word, Reader.Mode.Lax, Same.Level.Top]);
          export namespace Same { export const enum Level { Top = 7 } export const id = 1; }
        }
      `,
      'b.ts': source`
        namespace Codec {
          export namespace Format {
            export const enum Kind { Byte = 1, Word }
            export interface Header { kind: Kind }
            export const version = 1;
          }
          export class Reader {}
          export namespace Reader { export const enum Mode { Lax = "lax" } }
        }
      `,
    },
  },
  'an ambient const enum under another name': {
    others: { 'keys.d.ts': 'declare namespace Host { const enum Key { Tab = 9 } }\n' },
    sources: {
      'a.ts':
        '/// <reference path="keys.d.ts" />\nnamespace App {\n  import K = Host.Key;\n  log(K.Tab);\n}\n',
    },
  },
  'aliases of types that do not exist at run time, in a namespace that stays': {
    others: {
      'vendor.d.ts':
        'declare namespace Vendor.Ui { class Box<T> { item: T } const enum Side { Left = 3 } }\n',
    },
    sources: {
      'a.ts': source`
        /// <reference path="vendor.d.ts" />
        namespace App {
          import Late = Panel.Options;
          export const late: Late = { open: true };
          export class View {}
          export namespace View {
            import Ui = Vendor.Ui;
            import Box = Ui.Box;
            import Options = App.Panel.Options;
            export const box: Box<Options | Ui.Side> = { item: Ui.Side.Left };
          }
          log([late, View.box]);
        }
      `,
      'b.ts':
        'namespace App {\n  export class Panel {}\n  export namespace Panel { export class Options { open = false; } }\n}\n',
    },
  },
  'a test runner at the end of its own namespace': {
    sources: {
      'a.ts': 'namespace Tests {\n  export function second() { log(2); }\n}\n',
      'b.ts':
        'namespace Tests {\n  export function first() { log(1); }\n  Object.keys(Tests).forEach((name) => (Tests as any)[name]());\n}\n',
    },
  },
  'a vendored library that each layer passes on under an alias': {
    others: { 'rx.d.ts': 'declare namespace VendorRx { class Subject<T> { last: T } }\n' },
    sources: {
      'a.ts': '/// <reference path="rx.d.ts" />\nnamespace App.Core {\n  export import Rx = VendorRx;\n}\n',
      'b.ts': 'namespace App.Shell {\n  export import Rx = Core.Rx;\n}\n',
      'c.ts': source`
        namespace App.Shell {
          import Streams = Shell.Rx;
          export const clicks: Rx.Subject<number> = new Streams.Subject();
          export class View {}
          export namespace View {
            import Own = Shell.Rx;
            export const keys: Own.Subject<string> = new Own.Subject();
          }
        }
      `,
    },
    setup: 'var VendorRx = { Subject: class { last = 1 } }',
  },
  'a Promise of its own beside async functions': {
    sources: {
      'a.ts': 'namespace App {\n  export const Promise = { own: true };\n}\n',
      'b.ts': 'namespace App {\n  export async function run() { log(Promise.own); }\n  run();\n}\n',
    },
    options: { target: 'es2015', lib: ['es2015'] },
  },
  'a module name for a namespace that has declared members': {
    sources: {
      'a.ts': 'namespace App.Plugin {\n  export declare const host: string;\n  export const own = 1;\n}\n',
      'b.ts': 'declare module "app-plugin" {\n  import Plugin = App.Plugin;\n  export = Plugin;\n}\n',
    },
  },
  'later constants, reached through a getter, a decorator, a callback and a test group': {
    sources: {
      'a.ts': source`
        declare function describe(body: () => void): void;
        namespace App {
          const tag = (_: unknown) => log(Level.Low);
          function now(action: () => void) { action(); }
          @tag class Meter { static get level() { return Level.Mid; } }
          now(() => log([Level.High, Meter.level]));
          describe(() => log([Level.Low, limit || 0]));
        }
      `,
      'b.ts':
        'namespace App {\n  export const enum Level { Low = 1, Mid, High }\n  export const limit = 1;\n}\n',
    },
    options: { experimentalDecorators: true },
    setup: 'function describe(body) { body(); }',
  },
  'aliases that each take a copy of a variable': {
    sources: {
      'a.ts': 'namespace A {\n  export var n = 1;\n}\n',
      'b.ts': 'namespace B {\n  export import n = A.n;\n  A.n = 2;\n}\n',
      'c.ts': 'namespace C {\n  import m = B.n;\n  log([m, A.n]);\n}\n',
    },
  },
  'a library that the page loads, typed as a UMD module': {
    others: { 'dates.d.ts': 'export function today(): string;\nexport as namespace dates;\n' },
    sources: { 'a.ts': '/// <reference path="dates.d.ts" />\nnamespace App {\n  log(dates.today());\n}\n' },
    setup: 'var dates = { today: () => "Monday" }',
  },
  'JSX with a UMD factory': {
    others: {
      'react.d.ts': 'export function createElement(...all: any[]): any;\nexport as namespace React;\n',
    },
    sources: { 'a.tsx': '/// <reference path="react.d.ts" />\nnamespace App {\n  log(<b />);\n}\n' },
    options: { jsx: 'react', noImplicitAny: false },
    setup: 'var React = { createElement: (tag) => tag }',
  },
  'a test runner that lists its namespace after an await': {
    sources: {
      'a.ts': source`
        namespace tests {
          export async function main() {
            await null;
            for (const name in tests) log(name);
          }
        }
        tests.main();
      `,
      'b.ts': 'namespace tests {\n  export function second() {}\n  export function first() {}\n}\n',
    },
    options: { lib: ['es2015'] },
    probe: 'Object.keys(tests)',
  },
  'controllers that are registered by listing their namespace': {
    sources: {
      'a.ts': 'module App.Controllers {\n  export class Zoo {}\n}\n',
      'b.ts': 'module App.Controllers {\n  export class Ant {}\n  export var count = 1;\n}\n',
      'c.ts':
        'module App {\n  for (var name in Controllers) if (Controllers.hasOwnProperty(name)) log([name, typeof (<any>Controllers)[name]]);\n  log(Object.keys(App.Controllers));\n}\n',
    },
    setup: 'var App = { Controllers: {} }',
    options: ES5,
  },
  'the module keyword, aliases and a circle, with CRLF and a byte-order mark': {
    sources: {
      'a.ts':
        '\ufeffmodule Game.Core {\r\n\texport class Entity {\r\n\t\tstatic made = 0;\r\n\t\tspawn() { Entity.made++; return new Things.Bullet(); }\r\n\t}\r\n}',
      'b.ts':
        '\ufeff/// <reference path="a.ts"/>\r\nmodule Game.Things {\r\n\timport Entity = Core.Entity;\r\n\texport import Base = Game.Core.Entity;\r\n\texport class Bullet extends Entity { speed = 2; }\r\n\tlog([new Base().spawn(), Entity.made]);\r\n};\r\n',
    },
    options: ES5,
  },
  'an enum, a class and a function, each with a namespace': {
    sources: {
      'a.ts': source`
        module Ui {
          export enum Color { Red }
          export enum Color { Blue = 4 }
          export module Color { export function parse(name: string): Color { return (<any>Color)[name]; } }
          export class Button { options = Button.defaults; }
          export module Button { export var defaults = { color: Color.Blue }; }
        }
        module Ui.Button { export var kind = "button"; }
        function $(id: string) { return $.prefix + id; }
        module $ { export var prefix = "#"; }
      `,
      'b.ts':
        '$.prefix = ".";\nUi.Button.defaults = { color: Ui.Color.parse("Red") };\nlog([new Ui.Button(), Ui.Button.kind, $("a")]);\n',
    },
    options: ES5,
  },
  'settings that several files and the page change': {
    sources: {
      'a.ts': 'var DEBUG = false, nextId = 0;\nmodule Config {\n  export var retries = 1, url: string;\n}\n',
      'b.ts': source`
        module Net {
          export function send() {
            for (Config.retries = 3; Config.retries--; ) nextId += 2;
            return [Config.url || (Config.url = "/api"), ++nextId, DEBUG];
          }
        }
      `,
    },
    options: ES5,
    probe: '(DEBUG = true, [Net.send(), Config.url = "/v2", Net.send(), nextId, Config.retries])',
  },
  'a footer for AMD, CommonJS and the page': {
    sources: {
      'a.ts': 'module Lib {\n  export function one() { return two() - 1; }\n}\n',
      'b.ts': source`
        declare var define: any, module: any;
        module Lib {
          export function two() { return 2; }
        }
        (function (root: any, factory: () => any) {
          if (typeof define === "function" && define.amd) define([], factory);
          else if (typeof module === "object") module.exports = factory();
          else root.Lib = factory();
        })(this, () => Lib);
      `,
    },
    options: ES5,
    setup: 'function define(_, factory) { log(factory().one()); } define.amd = {};',
  },
  "the page's AMD loader, called with a list": {
    sources: {
      'a.ts': source`
        declare var require: (names: string[], then: (...modules: any[]) => void) => void;
        module Boot {
          require(["dojo/dom"], (dom) => log(dom));
        }
      `,
    },
    options: ES5,
    setup: 'function require(names, then) { then(names[0]); }',
  },
  'additions to built-ins and to a plugin interface': {
    others: { 'query.d.ts': 'interface Query { size: number }\ndeclare var query: { fn: Query };\n' },
    sources: {
      'a.ts': source`
        /// <reference path="query.d.ts" />
        interface String { shout(): Text.Loud }
        interface Query { tabs(options?: Text.Loud): Query }
        module Text {
          export interface Loud { text: string }
          String.prototype.shout = function () { return { text: this + "!" }; };
          query.fn.tabs = function () { return this; };
        }
      `,
      'b.ts': 'log(["a".shout(), query.fn.tabs().size]);\n',
    },
    options: ES5,
    setup: 'var query = { fn: { size: 1 } }',
  },
  'classes that are found by their name': {
    sources: {
      'a.ts':
        'module Shapes {\n  export function make(name: string) { return new (<any>Shapes)[name](); }\n}\n',
      'b.ts': 'module Shapes {\n  export class Dot { r = 0; }\n}\n',
      'c.ts': 'log(Shapes.make("Dot"));\n',
    },
    options: ES5,
    probe: 'Shapes.make("Dot")',
  },
  'singletons that static fields make, and a private name in each file': {
    sources: {
      'a.ts':
        'module App {\n  var cache = "a";\n  export class Bus { static main = new Bus(); name() { return cache + Store.main.name(); } }\n}\n',
      'b.ts':
        'module App {\n  var cache = "b";\n  export class Store { static main = new Store(); bus = Bus.main; name() { return cache; } }\n}\nmodule App {\n  var cache = "c";\n  log(Bus.main.name() + cache);\n}\n',
    },
    options: ES5,
  },
};

test.each(Object.entries(PROGRAMS))('%s', async (_, { sources, others, options, ...page }) => {
  await convert({ ...others, ...scripts(sources, options) }, page);
});

describe.each(['4.9', '5.9', '7.1'] as const)('on TypeScript %s', (version) => {
  test.each(['es5', 'es2015', 'esnext'])('the new files need only the ES5 lib, for %s', async (target) => {
    const { sources, probe } = PROGRAMS['settings that several files and the page change'];
    const late =
      'var queue: any = queue || [];\nmodule Net.Inner {\n  export const keys = () => Object.keys(Net);\n}\n';
    await convert(scripts({ ...sources, 'c.ts': late }, { target, lib: ['es5'] }), { version, probe });
  });

  test('a UMD global and a circle', async () => {
    const { sources, others, setup } = PROGRAMS['a library that the page loads, typed as a UMD module'];
    const circle = PROGRAMS['the module keyword, aliases and a circle, with CRLF and a byte-order mark'];
    const files = { ...circle.sources, 'c.ts': sources['a.ts'] };
    await convert({ ...others, ...scripts(files, ES5) }, { version, setup });
  });
});
