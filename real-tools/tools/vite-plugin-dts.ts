import type { LayoutName } from '../layouts';
import type { Files, Setup } from '../setup';

const CURRENT = { vite: '6.4.6', 'vite-plugin-dts': '5.1.2', 'unplugin-dts': '1.1.2' };

const withOptions = (special: string, options: string, layouts?: LayoutName[], more?: Files): Setup => ({
  name: `vite-plugin-dts ${special}`,
  packages: CURRENT,
  build: 'vite build',
  files: ({ entries }) => ({
    'vite.config.mjs': `import dts from 'vite-plugin-dts';
export default { build: { lib: { entry: ${JSON.stringify(entries)}, formats: ['es'] } }, plugins: [dts(${options})] };\n`,
    ...more,
  }),
  layouts,
});

export const setups: Setup[] = [
  withOptions('by itself', ''),
  withOptions('with an include', "{ include: ['src'] }", ['declarations']),
  withOptions("with the config's exclude", '', ['declarations'], { 'tsconfig.json': { exclude: ['types'] } }),
  { ...withOptions('3', '', ['declarations']), packages: { vite: '6.4.6', 'vite-plugin-dts': '3.9.1' } },
];
