// Shared ESLint configs that put their rules together in code, which is never run. Each as its source has it.
import { functionsByResult } from '../syntax/values';

const RULE = '@typescript-eslint/triple-slash-reference';

const ON = { rules: { [RULE]: 'error' } };
const OFF = { rules: { [RULE]: 'off' } };
const STRICTEST = { rules: { [RULE]: ['error', { lib: 'never', path: 'never', types: 'never' }] } };
const FOR_TYPESCRIPT = [{ ...ON, files: ['**/*.{ts,tsx,cts,mts}'] }];

const each = (names: string[], config: unknown): Record<string, unknown> =>
  Object.fromEntries(names.map((name) => [name, config]));

const PRESETS = each(['recommended', 'recommendedTypeChecked', 'strict', 'strictTypeChecked', 'all'], [ON]);
const PLUGIN_PRESETS = ['recommended', 'recommended-type-checked', 'strict', 'strict-type-checked', 'all'];
const withFlat = (names: string[]): string[] => names.flatMap((name) => [name, `flat/${name}`]);

const VUE = { vueTsConfigs: PRESETS };
// Its default export is a function, which gives the recommended preset.
functionsByResult.set(VUE, () => [ON]);

/** What each package exports, as far as it bears on the rule. */
export const SHARED_CONFIGS = new Map<string, unknown>(
  Object.entries({
    'typescript-eslint': { configs: PRESETS },
    '@typescript-eslint/eslint-plugin': { configs: each(withFlat(PLUGIN_PRESETS), ON) },
    ...each(['eslint-config-next', 'eslint-config-next/core-web-vitals'], [{ ignores: ['next-env.d.ts'] }]),
    'eslint-config-next/typescript': [ON, { ignores: ['.next/**', 'out/**', 'build/**', 'next-env.d.ts'] }],
    ...each(
      ['eslint-config-love', 'eslint-config-standard-with-typescript', 'eslint-config-xo-typescript'],
      STRICTEST,
    ),
    '@vue/eslint-config-typescript': VUE,
    '@vue/eslint-config-typescript/recommended': ON,
    ...each(['@nx/eslint-plugin', '@nrwl/eslint-plugin-nx'], {
      configs: { typescript: ON, 'flat/typescript': FOR_TYPESCRIPT },
    }),
    // It switches off what oxlint checks.
    'eslint-plugin-oxlint': {
      configs: each(withFlat(['recommended', 'all', 'correctness', 'typescript']), OFF),
      ...each(['buildFromOxlintConfig', 'buildFromOxlintConfigFile'], [OFF]),
    },
  }),
);

/** Packages with "config" in their names that switch on no rule against directives. */
export const SILENT_PACKAGE =
  /^(eslint\/|@eslint\/|@antfu\/|eslint-flat-config-utils)|config-(prettier|flat-gitignore)|tsconfig/;
