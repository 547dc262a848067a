// Where a namespace's name carries the meaning, the code keeps it.
import { convert, scripts, source } from './convert';

const PATH = source`
  namespace App.Path {
    export function join(...parts: string[]) { return parts.join("/"); }
    export interface Options {}
    export let depth = 0;
  }
`;
const main = (...lines: string[]) => `namespace App {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;

test('a namespace of one earlier file is imported from that file', async () => {
  const { files } = await convert(
    scripts({
      'path.ts': PATH,
      'use.ts': main(
        'const options: Path.Options = {};',
        'Path.depth = 1;',
        'log([App.Path.join("a"), Path.depth]);',
      ),
    }),
  );
  expect(files['use.ts']).toBe(source`
    import { setDepth } from "./path.js";
    import * as Path from "./path.js";

    const options: Path.Options = {};
    setDepth(1);
    log([Path.join("a"), Path.depth]);
  `);
});

test('one of several files comes from its re-exports, unless that would start a later file', async () => {
  const more = 'namespace App.Path {\n  export const root = "/";\n}\n';
  const use = main('log([Path.join("a"), Path.join(Path.root)]);');
  const { files } = await convert(scripts({ 'path.ts': PATH, 'more.ts': more, 'use.ts': use }));
  expect(files['use.ts']).toMatch(/^import \* as Path from ".\/App.Path.namespace.js";\n\nlog\(\[Path.join/);

  const last = 'namespace App.Path {\n  export const last = 1;\n}\n';
  const early = await convert(scripts({ 'path.ts': PATH, 'more.ts': more, 'use.ts': use, 'last.ts': last }));
  expect(early.files['use.ts']).toContain('log([Path.join("a"), Path.join(root)]);');
});

test('a namespace of a later file, or one whose name is taken, gives way to named imports', async () => {
  const { files } = await convert(
    scripts({
      'early.ts': main('export const later = () => Path.join("a");'),
      'path.ts': PATH,
      'taken.ts': main('const f = (Path: string) => App.Path.join(Path);', 'log(f("b"));'),
    }),
    { probe: 'App.later()' },
  );
  expect(files['early.ts']).toMatch(/^import { join } from ".\/load-order.js";/);
  expect(files['taken.ts']).toContain('=> join(Path);');
});

test('a class stands alone unless it would need an alias, and the main namespace always goes', async () => {
  const { files } = await convert(
    scripts({
      'models.ts': 'namespace App.Models {\n  export class User {}\n  export class Team {}\n}\n',
      'debug.ts': 'namespace Debug {\n  export function fail() { return 1; }\n}\n',
      'start.ts': main('export function start() {}'),
      'user.ts': 'namespace App.Views {\n  export class User extends Models.User {}\n}\n',
      'team.ts': 'log([new App.Models.Team(), App.start(), Debug.fail()]);\n',
    }),
  );
  expect(files['user.ts']).toContain('export class User extends Models.User {}');
  expect(files['team.ts']).toContain('log([new Team(), start(), Debug.fail()]);');
});
