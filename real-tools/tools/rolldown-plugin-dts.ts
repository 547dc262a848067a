import type { LayoutName } from '../layouts';
import type { Setup } from '../setup';

const withOptions = (special: string, options: string, layouts: LayoutName[]): Setup => ({
  name: `rolldown-plugin-dts ${special}`,
  packages: { rolldown: '1.0.0-rc.17', 'rolldown-plugin-dts': '0.23.2' },
  build: 'rolldown -c rolldown.config.mjs',
  files: ({ entries }) => ({
    'rolldown.config.mjs': `import { dts } from 'rolldown-plugin-dts';
export default { input: ${JSON.stringify(entries)}, output: { dir: 'dist' }, plugins: [dts(${options})] };\n`,
  }),
  layouts,
});

export const setups: Setup[] = [
  withOptions('by itself', '', ['declarations', 'entries', 'imported']),
  withOptions('with eager', '{ eager: true }', ['declarations']),
];
