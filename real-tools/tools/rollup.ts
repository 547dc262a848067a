import { BUNDLE_LAYOUTS, type LayoutName } from '../layouts';
import type { Files, Setup } from '../setup';

const ROLLUP = {
  rollup: '4.71.1',
  tslib: '2.9.1',
  '@rollup/plugin-typescript': '12.3.1',
  'rollup-plugin-typescript2': '0.37.0',
  'rollup-plugin-dts': '6.5.1',
};

const configOf = (plugin: string, options: string, entries: string[]): string =>
  `import plugin from '${plugin}';
export default { input: ${JSON.stringify(entries)}, output: { dir: 'dist' }, plugins: [plugin(${options})] };\n`;

function withPlugin(
  plugin: string,
  special: string,
  options: string,
  layouts?: LayoutName[],
  more?: Files,
): Setup {
  return {
    name: `${plugin} ${special}`,
    packages: ROLLUP,
    build: 'rollup -c',
    files: ({ entries }) => ({ 'rollup.config.mjs': configOf(plugin, options, entries), ...more }),
    layouts,
  };
}

const OFFICIAL = '@rollup/plugin-typescript';
const SECOND = 'rollup-plugin-typescript2';

export const setups: Setup[] = [
  withPlugin(OFFICIAL, 'by itself', '{ noEmitOnError: true }'),
  withPlugin(OFFICIAL, 'with an exclude', "{ noEmitOnError: true, exclude: '**/*.d.ts' }", ['declarations']),
  withPlugin(OFFICIAL, 'with a rootDir', "{ noEmitOnError: true, rootDir: 'src' }", ['declarations']),
  withPlugin(OFFICIAL, 'as advised', '{ noEmitOnError: true, include: /\\.[cm]?tsx?$/ }', ['workspace']),
  {
    name: `${OFFICIAL} from a shared config`,
    packages: ROLLUP,
    build: 'rollup -c',
    files: ({ entries, up }) => ({
      [`${up}rollup.base.mjs`]: configOf(OFFICIAL, '{ noEmitOnError: true }', entries),
      'rollup.config.mjs': `import base from '${up}rollup.base.mjs';\nexport default base;\n`,
    }),
    layouts: ['workspace'],
  },
  withPlugin(SECOND, 'by itself', '{ clean: true }'),
  withPlugin(SECOND, 'overriding files', "{ clean: true, tsconfigOverride: { files: ['src/index.ts'] } }", [
    'declarations',
  ]),
  withPlugin(
    SECOND,
    'overriding include',
    "{ clean: true, tsconfigOverride: { include: ['src/index.ts'] } }",
    ['declarations'],
  ),
  withPlugin('rollup-plugin-dts', 'by itself', '', BUNDLE_LAYOUTS),
  {
    ...withPlugin('rollup-plugin-ts', 'by itself', '', ['declarations', 'sources']),
    packages: { rollup: '3.29.5', tslib: '2.9.1', 'rollup-plugin-ts': '3.4.5', typescript: '5.1.6' },
  },
];
