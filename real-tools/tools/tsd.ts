import type { Files, Setup } from '../setup';

const packages = { tsd: '0.33.0' };

const typeTestsIn = (folder: string): Files => ({
  [`${folder}/index.d.ts`]: 'export {};\n',
  [`${folder}/index.test-d.ts`]: `import '${folder === '.' ? '.' : '..'}/src';\n`,
});

export const setups: Setup[] = [
  {
    name: 'tsd',
    packages,
    build: 'tsd',
    files: () => typeTestsIn('.'),
    layouts: ['declarations', 'workspace'],
  },
  {
    name: 'tsd given a folder',
    packages,
    build: 'tsd checks',
    files: () => typeTestsIn('checks'),
    layouts: ['sources'],
  },
];
