import type { Setup } from '../setup';

// TSDX brings TypeScript 3.9 for its build, which is too old for the layouts. Its tests take the project's own.
const TSDX = { tsdx: '0.14.1', typescript: '4.6.4' };
const FORK = { 'dts-cli': '2.0.5', picomatch: '2.3.1' };

const files: Setup['files'] = () => ({
  'tsconfig.json': { compilerOptions: { moduleResolution: 'node', esModuleInterop: true } },
  'test/index.test.ts':
    "import '../src';\ndeclare const test: (name: string, run: () => void) => void;\ntest('loads', () => {});\n",
});

const TEST = 'test --no-cache --runInBand';

export const setups: Setup[] = [
  { name: 'tsdx test', packages: TSDX, build: `tsdx ${TEST}`, files, layouts: ['declarations'] },
  { name: 'dts-cli test', packages: FORK, build: `dts ${TEST}`, files, layouts: ['declarations'] },
  {
    name: 'dts-cli build',
    packages: FORK,
    build: 'dts build --format esm',
    files,
    layouts: ['declarations'],
  },
];
