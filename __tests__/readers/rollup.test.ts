import { loadsListed } from '../../src/readers/root-filter';
import type { Files } from '../support/folder';
import { installed, needing, readersOf, scripted, testReaders } from './support';

const OFFICIAL = '@rollup/plugin-typescript';
const SECOND = 'rollup-plugin-typescript2';
const DECLARING = 'declaration=true emitDeclarationOnly=true noEmit=false';

const configText = (plugin: string, settings = '', input = "'src/a.ts'") =>
  `import plugin from '${plugin}';\nexport default { input: ${input}, plugins: [plugin(${settings})].filter(Boolean) };`;

const rollupConfig = (...parts: Parameters<typeof configText>) => ({
  'rollup.config.mjs': configText(...parts),
});

const viteConfig = (plugin: string, settings = '', rest = '') => ({
  'vite.config.ts': `import plugin from '${plugin}';\nexport default { ${rest} build: { lib: { entry: 'src/a.ts' } }, plugins: [plugin(${settings})] };`,
});

const least = (tool: string, doubt: string) =>
  ['src/a.ts', 'any'].map((entry) => `${tool}: none of tsconfig.json each of ${entry} (${doubt})`);

const inPackage = { 'kit/package.json': {}, 'kit/tsconfig.json': {}, 'kit/src/k.ts': '' };

describe(OFFICIAL, () => {
  testReaders([
    ['by itself', rollupConfig(OFFICIAL), `${OFFICIAL}: all of tsconfig.json src/a.ts`],
    [
      'with a config whose name is computed in part',
      {
        ...rollupConfig(OFFICIAL, '{ tsconfig: `tsconfig.${format}.json` }'),
        'tsconfig.cjs.json': {},
        'tsconfig.esm.json': {},
      },
      `${OFFICIAL}: all of tsconfig.cjs.json src/a.ts`,
      `${OFFICIAL}: all of tsconfig.esm.json src/a.ts`,
    ],
    ['before 3', { ...rollupConfig(OFFICIAL), ...needing({ [OFFICIAL]: '^2.1.0' }) }],
    [
      'looks for no config above its folder',
      { 'kit/package.json': {}, 'kit/k.ts': '', 'kit/rollup.config.js': configText(OFFICIAL, '', "'k.ts'") },
      `${OFFICIAL}: kit/k.ts`,
    ],
    [
      'with compiler options among its own',
      rollupConfig(OFFICIAL, "{ lib: ['es6'], sourceMap: !process.env.CI }"),
      `${OFFICIAL}: all of tsconfig.json src/a.ts lib=es6`,
    ],
    ['with a new option', rollupConfig(OFFICIAL, '{ only: 1 }'), ...least(OFFICIAL, 'its option `only`')],
    [
      'with a computed lib',
      rollupConfig(OFFICIAL, '{ compilerOptions: { lib: libs() } }'),
      ...least(OFFICIAL, 'the value of its option `lib`'),
    ],
    [
      'on the command line',
      scripted('rollup src/a.ts -p typescript'),
      `${OFFICIAL}: all of tsconfig.json src/a.ts`,
    ],
    [
      'from a config that a package imports',
      {
        ...inPackage,
        'base.mjs': configText(OFFICIAL, '', "'src/k.ts'"),
        'kit/rollup.config.mjs': "import base from '../base.mjs';\nexport default { ...base };",
      },
      `${OFFICIAL}: all of tsconfig.json`,
      `${OFFICIAL}: all of kit/tsconfig.json kit/src/k.ts`,
    ],
    [
      'from a config that a package names',
      {
        ...inPackage,
        'kit/package.json': { scripts: { build: 'rollup -c ../rollup.config.mjs' } },
        ...rollupConfig(OFFICIAL, '', "'src/k.ts'"),
      },
      `${OFFICIAL}: all of kit/tsconfig.json kit/src/k.ts`,
      `${OFFICIAL}: all of tsconfig.json`,
    ],
  ]);
});

describe("which of the config's files a plugin lets pass", () => {
  const LISTED = ['src/env.d.ts', 'src/env.ts', 'types/env.d.ts', '../shared/env.d.ts'];
  const [inside, source, beside, outside] = LISTED;
  const VITE = 'vite-plugin-dts';
  const withOptions = (compilerOptions: object) => ({ 'tsconfig.json': { compilerOptions } });

  test.each<[string, Files, unknown[]]>([
    ['those in its folder', rollupConfig(OFFICIAL), [inside, source, beside]],
    ['those not excluded', rollupConfig(OFFICIAL, "{ exclude: '**/*.d.ts' }"), [source]],
    ['those that a regex includes', rollupConfig(OFFICIAL, '{ include: /\\.[cm]?tsx?$/ }'), LISTED],
    ['all, without a root', rollupConfig(OFFICIAL, '{ filterRoot: false }'), LISTED],
    ['those in rootDir', { ...rollupConfig(OFFICIAL), ...withOptions({ rootDir: 'src' }) }, [inside, source]],
    ['those in its own rootDir', rollupConfig(OFFICIAL, "{ rootDir: 'src' }"), [inside, source]],
    [
      "those in a base config's rootDir",
      {
        ...rollupConfig(OFFICIAL),
        'tsconfig.json': { extends: './types/base.json' },
        'types/base.json': { compilerOptions: { rootDir: '.' } },
      },
      [beside],
    ],
    [
      'those outside rootDir too, before 8.3',
      { ...rollupConfig(OFFICIAL), ...withOptions({ rootDir: 'src' }), ...installed(OFFICIAL, '6.1.0') },
      [inside, source, beside],
    ],
    [
      'those that an override does not exclude',
      rollupConfig(SECOND, "{ tsconfigOverride: { exclude: ['types'] } }"),
      [inside, source, outside],
    ],
    ['declarations', rollupConfig('rollup-plugin-ts', "{ exclude: 'types/**' }"), [inside, outside]],
    ['all, for vite-plugin-dts', viteConfig(VITE), LISTED],
    ['none that it would newly copy', viteConfig(VITE, '{ copyDtsFiles: true }'), [inside, source]],
    [
      'no source that it would newly write declarations for',
      { ...viteConfig(VITE), 'tsconfig.json': { include: ['src/a.ts'] } },
      [inside, beside, outside],
    ],
    ['those in its include', viteConfig('unplugin-dts/vite', "{ include: ['src'] }"), [inside, source]],
    [
      "those that the config's exclude leaves",
      { ...viteConfig(VITE), 'tsconfig.json': { exclude: ['types'] } },
      [inside, source, outside],
    ],
    [
      "those in the config's include, for 3",
      { ...viteConfig(VITE), ...installed(VITE, '3.9.1') },
      [inside, source],
    ],
  ])('%s', (_, files, passing) => {
    const inKit = Object.entries({
      'package.json': {},
      'tsconfig.json': { include: ['src'] },
      'src/a.ts': '',
      ...files,
    });
    const [reader] = readersOf(Object.fromEntries(inKit.map(([name, content]) => [`kit/${name}`, content])));
    // The reader's paths count from the root, which is put back here as `/`.
    const rooted = JSON.parse(JSON.stringify(reader).replace(/"base":"(?![/]|\w:)/g, '"base":"/'));
    const pathOf = (file: string) => `/kit/${file}`.replace('/kit/..', '');
    expect(LISTED.filter((file) => loadsListed(rooted, pathOf(file)))).toEqual(passing);
  });
});

describe(SECOND, () => {
  const merging = (settings: string, config: object = { include: ['src'] }) => ({
    ...rollupConfig(SECOND, settings),
    'tsconfig.json': config,
    'types/env.d.ts': '',
  });

  testReaders([
    [
      'lays an override over the start of a list',
      merging("{ tsconfigOverride: { compilerOptions: { lib: ['es6'] } } }", {
        compilerOptions: { lib: ['es5', 'dom'] },
      }),
      `${SECOND}: all of tsconfig.json src/a.ts lib=es6,dom`,
    ],
    [
      'takes the defaults that the config leaves open',
      merging("{ tsconfigDefaults: { compilerOptions: { target: 'es5', types: ['node'] } } }", {
        compilerOptions: { target: 'es2020' },
      }),
      `${SECOND}: all of tsconfig.json src/a.ts types=node`,
    ],
    [
      'with an include of its own',
      merging("{ tsconfigOverride: { include: ['src/deep'] } }", { include: ['src', 'types'] }),
      `${SECOND}: files of tsconfig.json src/deep/c.ts types/env.d.ts src/a.ts`,
    ],
    [
      'with files of its own',
      merging("{ tsconfigOverride: { files: ['src/b.ts'] } }", {}),
      `${SECOND}: none of tsconfig.json src/b.ts src/a.ts`,
    ],
    [
      'with default files, which a list in the config would push out',
      merging("{ tsconfigDefaults: { files: ['types/env.d.ts'] } }", { include: ['src/deep'] }),
      `${SECOND}: none of tsconfig.json types/env.d.ts src/deep/c.ts src/a.ts`,
    ],
    [
      'with another base',
      merging("{ tsconfigOverride: { extends: './other.json' } }"),
      ...least(SECOND, 'its option `extends`'),
    ],
  ]);
});

describe('the tools that bring it', () => {
  const OPTIONS = 'target=esnext declaration=true allowJs=true jsx=preserve module=esnext';

  testReaders([
    [
      'microbundle',
      scripted('microbundle -f cjs', { source: 'src/a.ts' }),
      `microbundle: all of tsconfig.json src/a.ts ${OPTIONS}`,
    ],
    [
      'microbundle, where the config has no include',
      { ...scripted('microbundle build src/a.ts'), 'tsconfig.json': {} },
      `microbundle: none of tsconfig.json src/a.ts ${OPTIONS}`,
    ],
    ['microbundle for JavaScript', { ...scripted('microbundle'), 'src/index.js': '' }],
    [
      'tsdx',
      { ...scripted('tsdx build && tsdx lint src/b.ts'), 'src/index.tsx': '' },
      'tsdx: all of tsconfig.json src/index.tsx target=esnext declaration=true jsx=react',
    ],
    [
      'dts-cli with a new flag',
      scripted('dts build -i src/a.ts --only'),
      ...least('dts', 'its option `--only`'),
    ],
  ]);
});

describe('plugins that write declarations', () => {
  const DTS = 'rollup-plugin-dts';
  const ROLLDOWN = 'rolldown-plugin-dts';

  testReaders([
    [
      `${DTS} takes the config nearest to each entry`,
      { ...inPackage, ...rollupConfig(DTS, '', "['src/a.ts', 'src/b.ts', 'kit/src/k.ts']") },
      `${DTS}: declarations of tsconfig.json each of src/a.ts src/b.ts target=esnext ${DECLARING}`,
      `${DTS}: declarations of kit/tsconfig.json each of kit/src/k.ts target=esnext ${DECLARING}`,
    ],
    [
      `${DTS} 4 takes no config that it is given`,
      { ...inPackage, ...rollupConfig(DTS, "{ tsconfig: 'kit/tsconfig.json' }"), ...installed(DTS, '4.2.3') },
      `${DTS}: declarations of tsconfig.json each of src/a.ts target=esnext ${DECLARING}`,
    ],
    [`${DTS} over built declarations`, rollupConfig(DTS, '', "'dist/a.d.ts'")],
    [
      `${DTS} over written declarations`,
      { ...rollupConfig(DTS, '', "'src/own.d.ts'"), 'src/own.d.ts': '' },
      `${DTS}: each of src/own.d.ts lib=es5 types=`,
    ],
    [ROLLDOWN, rollupConfig(ROLLDOWN), `${ROLLDOWN}: none of tsconfig.json each of src/a.ts ${DECLARING}`],
    [
      `${ROLLDOWN} with eager`,
      rollupConfig(ROLLDOWN, '{ eager: true }'),
      `${ROLLDOWN}: all of tsconfig.json src/a.ts ${DECLARING}`,
    ],
    [`${ROLLDOWN} with Oxc`, rollupConfig(ROLLDOWN, '{ oxc: true }')],
    [
      "vite-plugin-dts in Vite's root",
      { ...inPackage, 'kit/src/a.ts': '', ...viteConfig('vite-plugin-dts', '', "root: 'kit',") },
      `vite-plugin-dts: all of kit/tsconfig.json kit/src/a.ts target=esnext ${DECLARING}`,
    ],
  ]);
});

describe('other plugins', () => {
  const depending = (name: string, field = 'peerDependencies') => ({
    [`node_modules/${name}/package.json`]: { name, [field]: { typescript: '*' } },
  });

  testReaders([
    ['one that takes each file alone', rollupConfig('rollup-plugin-esbuild')],
    [
      'one that depends on the compiler',
      { ...rollupConfig('rollup-plugin-flat'), ...depending('rollup-plugin-flat') },
      ...least('rollup-plugin-flat', 'what it loads'),
    ],
    [
      'one that is only written in TypeScript',
      { ...rollupConfig('rollup-plugin-flat'), ...depending('rollup-plugin-flat', 'devDependencies') },
    ],
    [
      'one that is not installed, by its name',
      rollupConfig('rollup-plugin-flat-dts'),
      ...least('rollup-plugin-flat-dts', 'what it loads'),
    ],
    [
      'a preset',
      {
        'rollup.config.js': "module.exports = require('@acme/preset')();",
        'node_modules/@acme/preset/package.json': { dependencies: { [SECOND]: '*' } },
      },
      '@acme/preset: none of tsconfig.json each of any (what it loads)',
    ],
    ...['vite-plugin-checker', 'vite-tsconfig-paths', 'rollup-plugin-typescript', '@sveltejs/kit'].map(
      (name): [string, Files] => [name, { ...viteConfig(name), ...depending(name) }],
    ),
  ]);
});
