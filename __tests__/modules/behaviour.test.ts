// What the code does: writes across files, load time, strict mode and namespaces as objects.
import { convert, scripts, source } from './convert';

test('every kind of assignment to a variable of another file', async () => {
  await convert(
    scripts(
      {
        'state.ts':
          'namespace S {\n  export let n = 0.1, text: any = "5", cache: string[] | undefined;\n  export var key = "";\n}\n',
        'write.ts': source`
          namespace S {
            log([n++, ++S.n, n--, --n, text++, (n = 4), (n *= 1 + 2), (n **= 2), (n ||= 1) + 1, (n &&= 7), n]);
            n = text = // both
              3;
            [n, S.text = 8] = [1];
            ({ n, a: text = 9 } = { n: 2 } as { n: number; a?: number });
            for (key in { a: 1, b: 2 }) log(key);
            for (n = 0; n < 2; n++, text += "!") log({ n, text });
            (<any>n) = "s";
            S["key"] += n;
            export function cached() {
              if (!cache) cache = [];
              cache.push("a");
              return [(cache ?? (cache = [])).length, { cache }];
            }
          }
        `,
      },
      { strict: true },
    ),
    { probe: '[S.cached(), S.n, S.text, S.key]' },
  );
});

test('the page can read and assign variables, and add to namespaces', async () => {
  const { result } = await convert(
    scripts({
      'a.ts':
        'namespace App.Settings {\n  export let debug = false;\n}\nlet level = 1;\nfunction show() { return [App.Settings.debug, level++]; }\n',
    }),
    {
      setup: 'var App = { earlier: 1 }',
      probe: '(App.Settings.debug = true, App.later = 2, level = 5, [show(), level, App.earlier, App.later])',
    },
  );
  expect(result).toEqual([[true, 5], 6, 1, 2]);
});

test('a var that several files declare is one variable', async () => {
  await convert(
    scripts({
      'a.ts':
        'for (var i = 0; i < 2; i++) log(i);\nvar key = "", total = 1;\nvar total = 2;\nnamespace A { export var x = 1; }\n',
      'b.ts':
        'for (var i = 5, own = 1; i < 7; i++) log(i);\nvar total: number;\nvar total = total + 1, key = "k";\nfor (var key in { a: 1 }) log(key);\nnamespace A { export var x = 2, y = 3; }\n',
    }),
    { probe: '[i, key, total, own, A.x, A.y]' },
  );
});

test.each(['', 'var queue = ["early"], vendor = 1'])(
  'a var that the page may have set: %s',
  async (setup) => {
    const { files } = await convert(
      scripts({
        'a.ts': 'var queue: string[] = queue || [];\nvar vendor: any;\n',
        'b.ts': 'var queue: string[] = queue || [];\nqueue.push("b");\nlog([queue, vendor]);\n',
      }),
      { setup, probe: 'queue' },
    );
    expect(files['a.ts']).toContain('declare global {\n  var queue: string[];\n}\nqueue = queue || [];');
  },
);

test('what a later file declares is hoisted or undefined, as it was', async () => {
  await convert(
    scripts({
      'a.ts':
        'log([late(), lateVar]);\nnamespace A {\n  function check() { return plugin ? "yes" : "no"; }\n  log([check(), A.plugin]);\n}\n',
      'b.ts':
        'function late() { return 1; }\nvar lateVar = 2;\nnamespace A {\n  export const plugin = {};\n}\n',
    }),
  );
});

test('this is the global object where it was', async () => {
  await convert(
    scripts({
      'a.ts': source`
        var count = 1;
        function plain(this: any) { return typeof this.log; }
        log([this.count, typeof this.log, (function (this: any) { return typeof this.log; })(), plain(), plain.call({})]);
        (function (this: any, root: any) { root.added = this === root; }).call(this, this);
        globalThis.count++;
      `,
    }),
    { probe: '[count, added]' },
  );
});

test('a script may publish its namespace itself, and hand it on while loading', async () => {
  const { warnings } = await convert(
    scripts({
      'a.ts':
        'namespace Lib {\n  export const a = 1;\n}\ndeclare const module: any;\nmodule.exports = Lib;\nglobalThis.Lib = Lib;\n',
      'b.ts': 'namespace Lib.Inner {\n  export const b = (name: "a") => [Lib[name], typeof Lib];\n}\n',
    }),
    { setup: 'var module = {}', probe: '[module.exports.Inner.b("a"), Lib.a]' },
  );
  expect(warnings).toEqual([expect.stringContaining('handed to other code at a.ts:5')]);
});

test('a namespace of one file that is used as an object stays a namespace', async () => {
  const { files } = await convert(
    scripts({
      'a.ts':
        'module Ids {\n  export const z = "id";\n  export function next(this: any) { return this.z; }\n}\nnamespace Kit.Plugins {\n  export function stub() { return 1; }\n}\n',
      'b.ts':
        'for (const name of ["a"]) (Kit.Plugins as any)[name] = name;\nKit.Plugins.stub = () => 2;\nlog([Ids.next(), Object.keys(Ids), Kit.Plugins.stub()]);\n',
    }),
  );
  expect(files['a.ts']).toMatch(/^export namespace Ids {[^]*^export namespace Plugins {/m);
});

test('a namespace of several files keeps the order of its keys, its this and its added members', async () => {
  const { result } = await convert(
    scripts({
      'a.ts':
        'namespace Steps {\n  export const zip = 1;\n  export function self(this: any) { return this.zip; }\n}\n',
      'b.ts': source`
        namespace Steps {
          export const add = 2;
        }
        (Steps as any).extra = 3;
        function all() {
          const keys: string[] = [];
          for (const key in Steps) keys.push(key);
          return [keys, (<any>Steps).extra, Steps.self()];
        }
        log(Steps.self());
      `,
    }),
    { probe: 'all()' },
  );
  expect(result).toEqual([['zip', 'self', 'add', 'extra'], 3, 1]);
});

test.each(['', 'var $ = 1, _ = 2, host = 3, list = [4]'])(
  'such a var in a list, a block or a loop: %s',
  async (setup) => {
    await convert(
      scripts({
        'a.ts': source`
        var $: any, _: any;
        if (typeof host === "undefined") {
          var host: any = "own";
        }
        var list: number[] = list || [], size = list.length;
        for (var host in { key: 1 }) log(host);
        log([$, _, host, list, size]);
      `,
        'b.ts':
          'namespace A { export class C {} }\nvar c: A.C = new A.C();\ndeclare var d: number;\nlog(d);\n',
        'c.ts': 'var c: A.C = c, d = 1;\n',
      }),
      { setup, probe: '[host, list, c, d]' },
    );
  },
);

test('functions and classes that other files or the page replace', async () => {
  const { result } = await convert(
    scripts({
      'a.ts': source`
        namespace Sys {
          export function draw(n: number): string;
          export function draw() { return "stub"; }
          export class Canvas { kind = "stub"; }
          export let count = 0;
        }
        function hook() { return 1; }
        function other() { return 1; }
        const run = () => [Sys.draw(1), new Sys.Canvas().kind, Sys.count, hook(), other()];
      `,
      'b.ts': source`
        namespace Sys {
          const before = draw;
          Sys.draw = (n) => "web " + before(n);
          Sys.Canvas = class { kind = "web"; };
          (<any>Sys).count += "1";
        }
        globalThis.hook = () => 2;
        const patch = () => { (globalThis as any).other = () => 3; };
      `,
    }),
    { probe: '[run(), patch(), Sys.draw = () => "page", run()]' },
  );
  expect(result[3]).toEqual(['page', 'web', '01', 2, 3]);
});
