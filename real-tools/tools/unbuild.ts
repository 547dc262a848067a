import { BUNDLE_LAYOUTS } from '../layouts';
import type { Setup } from '../setup';

const packages = { unbuild: '3.6.1', mkdist: '2.4.1' };

const config = (entries: string[]): string =>
  `export default ${JSON.stringify({ entries, declaration: true, failOnWarn: false })};\n`;

export const setups: Setup[] = [
  {
    name: 'unbuild with entries',
    packages,
    build: 'unbuild',
    files: ({ entries }) => ({ 'build.config.mjs': config(entries) }),
    layouts: BUNDLE_LAYOUTS,
  },
  {
    name: 'unbuild with a folder for mkdist',
    packages,
    build: 'unbuild',
    files: () => ({ 'build.config.mjs': config(['src/']) }),
    layouts: ['declarations', 'sources'],
  },
  { name: 'mkdist by its command', packages, build: 'mkdist --declaration', layouts: ['entries'] },
];
