// An enum, class or function to which a later file adds values.
import { VERSIONS } from '../support/folder';
import { convert, refuse, scripts, source } from './convert';

const KIND = 'namespace Viz {\n  export enum Kind { Bar }\n}\n';

test('an enum gains its types by declare module, and its values at run time', async () => {
  const { files, result } = await convert(
    scripts({
      'kinds.ts': KIND,
      'early.ts': 'log(Object.keys(Viz.Kind));\n',
      'more.ts': source`
        namespace Viz {
          // Round ones.
          export enum Kind { Pie = Bar + 5, Donut }
          export enum Kind { "no-chart" = "none" }
          export const donut: Kind.Donut = Kind.Donut;
        }
      `,
    }),
    { probe: '[Viz.Kind, Viz.donut]' },
  );
  expect(result).toEqual([
    { 0: 'Bar', 5: 'Pie', 6: 'Donut', Bar: 0, Pie: 5, Donut: 6, 'no-chart': 'none' },
    6,
  ]);
  expect(files['more.ts']).toContain(source`
    declare module "./kinds.js" {
      // Round ones.
      export enum Kind { Pie = Bar + 5, Donut = 6 }
    }
    continueEnum(Kind, { Pie: 5, Donut: 6 });
  `);
});

test.each(VERSIONS)('a namespace adds to a class, a function and an enum on %s', async (version) => {
  const { result, files } = await convert(
    scripts(
      {
        'a.ts': source`
          namespace Viz {
            export enum Kind { Bar }
            export class Chart { static size = 2; }
            export namespace Chart {
              export const base = 10;
              export const describe = (): string => label + count;
            }
          }
          function kit() { return kit.version; }
        `,
        'b.ts': source`
          namespace Viz {
            /** Makes charts. */
            export module Chart {
              export let count: number;
              export const label = "chart", twice = Chart.label + label;
              export interface Options { kind: Kind }
              export class Big extends Chart {}
              export function make(options: Options) { count = base + Chart.size; return { base, options }; }
            }
          }
          namespace Viz.Kind {
            export function parse(text: string): Kind { return text ? Kind.Bar : Kind.Bar; }
          }
          namespace kit { export const version = 3; }
        `,
        'c.ts': source`
          const options: Viz.Chart.Options = { kind: Viz.Kind.parse("") };
          log([Viz.Chart.make(options), Viz.Chart.twice, Viz.Chart.Big.label, kit()]);
          Viz.Chart.count++;
        `,
      },
      { declaration: true },
    ),
    { version, probe: 'Viz.Chart.describe()' },
  );
  expect(result).toBe('chart13');
  expect(files['b.ts']).toMatch(
    /^addMembers\(Chart, .*\n\/\*\* Makes charts. \*\/\nnamespace ChartAdditions {/m,
  );
});

test('an enum that follows its namespace, and a const enum', async () => {
  await convert(
    scripts({
      'a.ts': 'namespace Kind {\n  export const first = () => Kind.One;\n}\nconst enum Bits { A = 1 }\n',
      'b.ts':
        'enum Kind { One = 1 }\nconst enum Bits { B = 2, C }\nlog([Kind.first(), Bits.A, Bits.B, Bits["C"]]);\n',
    }),
  );
});

test('what cannot be added from another file says why', async () => {
  const obstacles = await refuse(
    scripts(
      {
        'a.ts':
          'enum E { A }\nconst enum C { A }\nenum N {}\nnamespace N { export var x = 1; }\nnamespace K { export var y; }\n',
        'b.ts':
          'enum E { B = "b".length }\nconst enum C { B = 1 }\nnamespace N { export var x = 2; }\nclass K {}\n',
      },
      { preserveConstEnums: true },
    ),
  );
  expect(obstacles).toEqual(
    [
      /^b\.ts:1 E continues a declaration in a\.ts, and the value of B is computed\. Move it/,
      /^b\.ts:2 .* the object of a const enum/,
      /^b\.ts:3 .* another file declares N\.x too/,
      /^b\.ts:4 K shares its name with a declaration in a\.ts/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});
