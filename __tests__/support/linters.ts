// The real ESLint and oxlint, run in the working folder.
import path from 'node:path';
import { type Files, linkTo, REPOSITORY } from './folder';
import { run } from './process';

export const RULE = '@typescript-eslint/triple-slash-reference';
export const STRICTEST = ['error', { lib: 'never', path: 'never', types: 'never' }];

const installed = (name: string) => path.join(REPOSITORY, 'node_modules', name);

export const PLUGINS: Files = Object.fromEntries(
  ['eslint', 'typescript-eslint', '@typescript-eslint', '@eslint'].map((name) => [
    `node_modules/${name}`,
    linkTo(installed(name)),
  ]),
);

export const flatConfig = (setting: unknown = STRICTEST): Files => ({
  ...PLUGINS,
  'eslint.config.mjs': `import tseslint from "typescript-eslint";

export default [
  tseslint.configs.base,
  { files: ["**/*.ts"], rules: { "${RULE}": ${JSON.stringify(setting)} } },
];
`,
});

const outcome = ({ status, stdout, stderr }: ReturnType<typeof run>) => (status ? stdout + stderr : 'passes');

export function eslint({ isLegacy = false, args = [] as string[] } = {}) {
  const flags = [
    '--max-warnings=0',
    '--report-unused-disable-directives',
    ...(isLegacy ? ['--ext=.ts'] : ['--ignore-pattern=eslint.config.*']),
  ];
  const env = { ESLINT_USE_FLAT_CONFIG: String(!isLegacy) };
  return outcome(run(installed('eslint/bin/eslint.js'), ['.', ...flags, ...args], env));
}

export const oxlint = () =>
  outcome(
    run(installed('oxlint/bin/oxlint'), [
      '--deny-warnings',
      '--report-unused-disable-directives',
      '--disable-unicorn-plugin',
      '--ignore-pattern=node_modules',
    ]),
  );
