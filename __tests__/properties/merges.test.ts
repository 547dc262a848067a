// Files that declare the same names in every way that we know of. The type checker is the oracle: a probe's inferred
// types and every error must stay what they were.
import fc from 'fast-check';
import { type Files, removeFolders } from '../support/folder';
import { migrate } from '../support/migrate';
import { toPath, toTypes, tsconfig } from '../support/samples';
import { runs, TIMEOUT } from './runs';

const SIZE = 5;

const inModule = (text: string, at: number) => `import { Own } from "./own${at % 2}";\n${text}`;

/** Rival ways to declare one name, and a use of it. `at` is the file's number. */
const FAMILIES: { use: string; forms: ((at: number) => string)[] }[] = [
  {
    use: 'declare const api: Api; export const a = api.pick(), b = api.size, c = api(), d = api["x" as string];',
    forms: [
      (at) => `interface Api { pick(): ${at} }`,
      (at) => `interface Api { size: ${at} }`,
      () => 'interface Api { size: number }',
      (at) => `interface Api { (): ${at} }`,
      (at) => `interface Api { [key: string]: ${at} }`,
      (at) => `interface Api { other${at}: 1 }`,
      (at) => `interface Base${at} { pick(): "${at}" }\ninterface Api extends Base${at} {}`,
      (at) => `type Api = { size: ${at} };`,
      (at) => `declare class Api { size: ${at} }`,
      (at) => inModule('declare global { interface Api { size: Own } }', at),
      (at) =>
        `export {};\ninterface Own { own: ${at} }\ndeclare global { interface Api { size: Own["own"] } }`,
    ],
  },
  {
    use: 'export const a = kit.size, b = kit(), c = new kit(); export let d: kit.Part;',
    forms: [
      (at) => `declare var kit: { size: ${at} };`,
      () => 'declare var kit: any;',
      (at) => `declare const { kit }: { kit: { size: ${at} } };`,
      (at) => `declare function kit(): ${at};`,
      (at) => `declare class kit { static size: ${at} }`,
      (at) => `declare namespace kit { const size: ${at}; }`,
      (at) => `declare namespace kit { interface Part { id: ${at} } }`,
      (at) => `declare enum kit { size = ${at} }`,
      (at) => `export const size: ${at};\nexport as namespace kit;`,
      (at) => `declare namespace Real${at} { const size: ${at}; }\nimport kit = Real${at};`,
    ],
  },
  {
    use: 'import * as chart from "chart"; import icon from "./a.icon.svg"; export const a = chart.size, b = icon;',
    forms: [
      () => 'declare module "chart";',
      (at) => `declare module "chart" { const size: ${at}; }`,
      (at) => `declare module "chart" { const all: { size: ${at} }; export = all; }`,
      (at) =>
        `declare module "part${at}" { const size: ${at}; }\ndeclare module "chart" { export * from "part${at}"; }`,
      (at) => `export {};\ndeclare module "chart" { const size: ${at}; }`,
      (at) => `declare module "*.svg" { const url: ${at}; export default url; }`,
      (at) => `declare module "*.icon.svg" { const url: ${at}; export default url; }`,
      () => 'declare module "*.svg";',
    ],
  },
  {
    use: 'declare const box: Box; declare const own: import("./own0").Own; export const a = box.item, b = own.is();',
    forms: [
      (at) => `interface Box<T = ${at}> { item: T }`,
      () => 'interface Box<T> { more: T }',
      (at) => `export {};\ndeclare module "./own0" { interface Own { is(): ${at} } }`,
      (at) => `export {};\ndeclare module "./barrel" { interface Own { is(): ${at} } }`,
    ],
  },
];

const file = fc.record({
  form: fc.nat(100),
  references: fc.uniqueArray(fc.nat(SIZE - 1), { maxLength: 2 }),
  usesPackage: fc.nat(5).map((value) => value === 0),
});

const project = fc.record({
  family: fc.nat(FAMILIES.length - 1),
  files: fc.array(file, { minLength: SIZE, maxLength: SIZE }),
  packaged: fc.nat(100),
  version: fc.constantFrom('4.9' as const, '5.9' as const, '5.9' as const, '6.0' as const, '7.1' as const),
});

function layOut({
  family,
  files,
  packaged,
}: typeof project extends fc.Arbitrary<infer One> ? One : never): Files {
  const { use, forms } = FAMILIES[family];
  const selfContained = forms.filter((form) => !form(0).includes('"./'));
  const laid: Files = {
    'node_modules/rival/index.d.ts': selfContained[packaged % selfContained.length](9),
    'tsconfig.json': tsconfig(),
    'own0.ts': 'export interface Own { zero: 0 }\n',
    'own1.ts': 'export interface Own { one: 1 }\n',
    'barrel.ts': 'export * from "./own0";\n',
    'probe.ts': use,
  };
  files.forEach(({ form, references, usesPackage }, at) => {
    const header = references.filter((to) => to !== at).map((to) => toPath(`f${to}.d.ts`));
    laid[`f${at}.d.ts`] = [
      ...header,
      usesPackage ? toTypes('rival') : '',
      forms[form % forms.length](at),
      '\n',
    ].join('');
  });
  return laid;
}

test(
  'whatever declarations compete, the type checker sees no difference and a second run changes nothing',
  async () => {
    let converted = 0;
    await fc.assert(
      fc
        .asyncProperty(project, async (one) => {
          const { directives } = await migrate(layOut(one), one.version);
          converted += directives.filter(({ outcome }) => outcome === 'converted').length;
        })
        .afterEach(removeFolders),
      runs(60),
    );
    expect(converted).toBeGreaterThan(runs(60).numRuns * 2);
  },
  TIMEOUT,
);
