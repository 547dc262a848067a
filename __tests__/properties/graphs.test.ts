import fc from 'fast-check';
import { type Files, removeFolders } from '../support/folder';
import { migrate } from '../support/migrate';
import { bundleConfig, toPath, toTypes, tsconfig } from '../support/samples';
import { runs, TIMEOUT } from './runs';

const SIZE = 7;
const index = fc.nat(SIZE - 1);
const rarely = fc.nat(4).map((value) => value === 0);

const file = fc.record({
  kind: fc.constantFrom('script', 'script', 'script', 'overload', 'hub', 'module'),
  references: fc.uniqueArray(fc.record({ to: index, isKept: rarely }), {
    maxLength: 3,
    selector: ({ to }) => to,
  }),
  types: fc.subarray(['one', 'two'], { maxLength: 1 }),
  imports: fc.uniqueArray(index, { maxLength: 2 }),
});

const config = fc.record({
  bundles: fc.boolean(),
  roots: fc.uniqueArray(index, { minLength: 1, maxLength: 3 }),
  includes: rarely,
  extendsFirst: fc.boolean(),
  listsTypes: fc.boolean(),
});

const graph = fc.record({
  files: fc.array(file, { minLength: SIZE, maxLength: SIZE }),
  configs: fc.array(config, { minLength: 1, maxLength: 3 }),
  isSolved: fc.boolean(),
  options: fc.constantFrom({}, {}, {}, { prefer: 'import' as const }, { transforms: ['remove-redundant'] }),
  version: fc.constantFrom('4.9' as const, '5.9' as const, '5.9' as const),
});

function layOut({
  files,
  configs,
  isSolved,
}: typeof graph extends fc.Arbitrary<infer Graph> ? Graph : never): Files {
  const nameOf = (at: number) => `src/f${at}${['overload', 'hub'].includes(files[at].kind) ? '.d' : ''}.ts`;
  const laid: Files = {
    'node_modules/@types/one/index.d.ts': 'interface Api { pick(): "one" }\n',
    'node_modules/two/index.d.ts': 'export {};\ndeclare global { interface Other { two: 2 } }\n',
  };
  files.forEach(({ kind, references, types, imports }, at) => {
    const header = references
      .filter(({ to }) => to !== at)
      .map(({ to, isKept }) => (isKept ? '// triple-slash-keep\n' : '') + toPath(`../${nameOf(to)}`));
    const imported = imports.filter((to) => files[to].kind === 'module').map((to) => `import "./f${to}";\n`);
    const body = {
      script: `interface Api {}\nvar picked${at} = (api: Api) => api.pick();\n`,
      overload: `interface Api { pick(): ${at} }\n`,
      hub: '',
      module: `${imported.join('')}export const value = ${at};\n`,
    }[kind];
    laid[nameOf(at)] = [...header, ...types.map((name) => toTypes(name)), body].join('');
  });
  configs.forEach(({ bundles, roots, includes, extendsFirst, listsTypes }, at) => {
    const lists = includes ? { include: ['src'] } : { files: roots.map(nameOf) };
    const options = { types: listsTypes ? [] : undefined, moduleResolution: 'node' };
    const own = bundles ? bundleConfig(lists, { ...options, module: 'amd' }) : tsconfig(lists, options);
    laid[at ? `tsconfig.${at}.json` : 'tsconfig.json'] =
      at && extendsFirst ? { extends: './tsconfig.json', ...lists } : own;
  });
  // Without this, the editor opens the files of the other configs alone.
  const references = configs.map((_, at) => ({ path: at ? `tsconfig.${at}.json` : 'tsconfig.json' }));
  if (isSolved) laid['jsconfig.json'] = { files: [], references };
  return laid;
}

test(
  'on random reference graphs, errors and output stay the same and a second run changes nothing',
  async () => {
    let converted = 0;
    await fc.assert(
      fc
        .asyncProperty(graph, async (one) => {
          const { directives } = await migrate(layOut(one), one.version, one.options);
          converted += directives.filter(({ outcome }) => outcome === 'converted').length;
        })
        .afterEach(removeFolders),
      runs(50),
    );
    expect(converted).toBeGreaterThan(runs(50).numRuns);
  },
  TIMEOUT,
);
