import { BUNDLE_LAYOUTS } from '../layouts';
import type { Setup } from '../setup';

const packages = { tsdown: '0.15.12' };

const config = (settings: object): string => `export default ${JSON.stringify(settings)};\n`;

export const setups: Setup[] = [
  {
    name: 'tsdown with its config',
    packages,
    build: 'tsdown',
    files: ({ entries }) => ({ 'tsdown.config.mjs': config({ entry: entries, dts: true }) }),
    layouts: BUNDLE_LAYOUTS,
  },
  {
    name: 'tsdown, eager',
    packages,
    build: 'tsdown',
    files: ({ entries }) => ({ 'tsdown.config.mjs': config({ entry: entries, dts: { eager: true } }) }),
    layouts: ['declarations', 'sources'],
  },
  {
    name: 'tsdown for a workspace',
    packages,
    build: 'tsdown',
    isRunFromRoot: true,
    files: ({ up, entries }) => ({
      [`${up}tsdown.config.mjs`]: config({ workspace: 'packages/*', entry: entries, dts: true }),
    }),
    layouts: ['workspace'],
  },
];
