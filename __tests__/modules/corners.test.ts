// Programs that need no particular form, but must convert and do the same.
import { convert, scripts } from './convert';

const PROGRAMS: Record<string, [files: Record<string, string>, options?: object]> = {
  'files with nothing to run': [
    {
      'a.ts': '',
      'b.ts': '// Only this.',
      'c.ts': '#!/usr/bin/env node\nnamespace A {}\nnamespace B { /* none */ }',
      'd.ts': 'namespace T.U { export type V = 1 }\nlet v: T.U.V = 1',
    },
  ],
  'the type of a namespace, and names in computed keys': [
    {
      'a.ts':
        'namespace K {\n  export const key = "k";\n  export type Names = keyof typeof K;\n  export interface Keyed { [K.key]: typeof K.later }\n}\n',
      'b.ts':
        'namespace K {\n  export const { later, rest: [first, ...more] } = { later: 1, rest: [2, 3] };\n  const name: Names = "later", keyed: Keyed = { [key]: 1 };\n  log([name, keyed, first, more]);\n}\n',
    },
    { strict: true, noUnusedLocals: true, lib: ['es2015'] },
  ],
  'globals with the names of built-ins': [
    {
      'a.ts': 'function close() { return 1; }\nclass Comment { own = 1; }\nvar status = "s";\n',
      'b.ts': 'log([close(), new Comment(), status]);\n',
    },
    { lib: ['es2015', 'dom'] },
  ],
  'an inner namespace or class with the name of an outer one': [
    {
      'a.ts':
        'namespace App.Models {\n  export class User { kind = "model"; }\n  export namespace App { export const inner = 1; }\n}\n',
      'b.ts':
        'namespace App.Views {\n  export abstract class User extends Models.User { static level = Models.App.inner; }\n  export class Models2<User> { user?: User; model = new Models.User(); }\n  log([User.name, User.level, new Models2()]);\n}\n',
    },
  ],
  'an enum that counts on another, and a namespace inside a function of its name': [
    {
      'a.ts':
        'namespace F {\n  export const enum Bits { A = 1, B = 2 }\n  export const base = 8;\n}\nfunction kit() { return kit.size; }\nmodule kit { export let size = 1; }\n',
      'b.ts':
        'namespace F {\n  export const enum More { AB = Bits.A | Bits.B }\n  export enum Real { Next = base + 1 }\n  kit.size++;\n  log([More.AB, Real, kit()]);\n}\n',
    },
  ],
  'declared members that the code itself sets': [
    {
      'a.ts':
        'namespace A {\n  export declare let version: string;\n  version = "1";\n}\ndeclare namespace A { let flag: boolean; interface Info { text: string } }\n',
      'b.ts':
        'namespace A {\n  flag = true;\n  export const info: Info = { text: version + A.flag };\n  log({ flag, info });\n}\n',
    },
  ],
  'properties that are added to a function': [
    {
      'a.ts': 'namespace A {\n  export function f() {}\n  f.own = 1;\n}\nfunction g() {}\ng.own = 2;\n',
      'b.ts': 'log([A.f.own, g.own]);\n',
    },
  ],
  'a function in a block, and comments inside a name': [
    {
      'a.ts': 'namespace /* one */ A /* two */ {\n  export const a = 1;\n}\n',
      'b.ts':
        'if (A /* three */\n  // four\n  .a) {\n  function inner() { return A // five\n  ["a"]; }\n  log(inner());\n}\n',
    },
  ],
};

test.each(Object.entries(PROGRAMS))('%s', async (_, [files, options]) => {
  const converted = await convert(scripts(files, options));
  for (const [name, text] of Object.entries(files)) {
    for (const comment of text.match(/\/\/.*|\/\*.*?\*\//g) ?? []) {
      expect(converted.files[name]).toContain(comment);
    }
  }
});
