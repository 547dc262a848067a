import type { Files, Setup } from '../setup';

const CURRENT = { jest: '29.7.0', 'ts-jest': '29.4.5' };
const OLD = { ...CURRENT, 'ts-jest': '29.1.2' };
const build = 'jest --no-cache --runInBand';

const TEST =
  "import './index';\ndeclare const test: (name: string, run: () => void) => void;\ntest('loads', () => {});\n";
const OPTIONS = { module: 'commonjs', moduleResolution: 'node', esModuleInterop: true };

const tested = (files: Files): Files => ({
  'tsconfig.json': { compilerOptions: OPTIONS },
  'src/index.test.ts': TEST,
  ...files,
});

const exporting = (settings: string): string => `module.exports = ${settings};\n`;
const PRESET = exporting("{ preset: 'ts-jest' }");
const ROOT_CONFIG = {
  compilerOptions: { ...OPTIONS, target: 'es2020', types: [] },
  files: [],
  references: [],
};

/** A source, and the declarations that its directive names. */
const needing = (target: string): Files => ({
  [`src/${target}`]: 'interface Extra { id: number }\n',
  'src/extra-user.ts': `/// <reference path="./${target}" />\nexport const extra: Extra = { id: 1 };\n`,
  'src/index.test.ts': `import './extra-user';\n${TEST}`,
});

export const setups: Setup[] = [
  {
    name: 'ts-jest as a preset',
    packages: CURRENT,
    build,
    files: () => tested({ 'jest.config.js': PRESET }),
  },
  {
    name: 'ts-jest as config:init writes it, with declarations among the tests',
    packages: CURRENT,
    build,
    files: () =>
      tested({
        ...needing('__tests__/extra.d.ts'),
        'jest.config.js': exporting(
          "{ transform: { ...require('ts-jest').createDefaultPreset().transform }, testPathIgnorePatterns: ['extra'] }",
        ),
      }),
    layouts: ['declarations'],
  },
  {
    name: 'ts-jest 29.1 with a .d.cts',
    packages: OLD,
    build,
    files: () => tested({ ...needing('extra.d.cts'), 'jest.config.js': PRESET }),
    layouts: ['declarations'],
  },
  {
    name: 'ts-jest with a lib of its own, from a shared preset',
    packages: CURRENT,
    build,
    files: ({ up }) =>
      tested({
        'jest.config.js': exporting(`{ preset: '${up}shared/jest-preset.js' }`),
        [`${up}shared/jest-preset.js`]: exporting(
          "{ transform: { '.ts$': ['ts-jest', { tsconfig: { lib: ['es2020'] } }] } }",
        ),
      }),
    layouts: ['workspace'],
  },
  {
    name: 'ts-jest at the root of a workspace',
    packages: CURRENT,
    build,
    isRunFromRoot: true,
    files: ({ up }) => tested({ [`${up}jest.config.js`]: PRESET, [`${up}tsconfig.json`]: ROOT_CONFIG }),
    layouts: ['workspace'],
  },
  {
    name: 'ts-jest in projects that share a base',
    packages: CURRENT,
    build,
    isRunFromRoot: true,
    files: ({ up }) =>
      tested({
        [`${up}jest.config.js`]: exporting("{ projects: ['<rootDir>/packages/*'] }"),
        [`${up}jest.base.js`]: PRESET,
        [`${up}tsconfig.json`]: ROOT_CONFIG,
        'jest.config.js': exporting(`{ ...require('${up}jest.base') }`),
      }),
    layouts: ['workspace'],
  },
];
