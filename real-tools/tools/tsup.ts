import { BUNDLE_LAYOUTS } from '../layouts';
import type { Setup } from '../setup';

const packages = { tsup: '8.5.1' };

export const setups: Setup[] = [
  {
    name: 'tsup with its config',
    packages,
    build: 'tsup',
    files: ({ entries }) => ({
      'tsup.config.mjs': `export default (flags) => ({ entry: ${JSON.stringify(entries)}, dts: true, ...flags });\n`,
    }),
    layouts: BUNDLE_LAYOUTS,
  },
  {
    name: 'tsup with an entry for the declarations',
    packages,
    build: 'tsup src/globals.ts --dts src/index.ts',
    layouts: ['entries'],
  },
];
