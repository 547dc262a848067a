import js from '@eslint/js';
import tseslint from 'typescript-eslint';

// Each folder of src may import those before it, so that imports between two folders point one way.
const LAYERS = [
  'directives',
  'edits',
  'syntax',
  'workspace',
  'changes',
  'lint',
  'readers',
  'compiler',
  'order',
  'projects',
  'draft',
  'proof',
  'builds',
  'modules',
  'plan',
  'split',
  'deno',
  'write',
  'report',
  'runner',
];

const compilerItself = { name: 'typescript', message: 'Only src/compiler talks to the compiler.' };

const mayNotImport = (files, folders, paths = [compilerItself]) => ({
  files,
  ignores: ['src/index.ts'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        paths,
        patterns: [
          {
            regex: `^(\\.\\./)+(${folders.join('|')})(/|$)|^\\./(${folders.join('|')})/`,
            message: 'Imports between folders point one way: see LAYERS in eslint.config.mjs.',
          },
        ],
      },
    ],
  },
});

export default tseslint.config(
  { ignores: ['dist', 'coverage', 'examples', '__testfixtures__'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { curly: ['error', 'multi-line'] } },
  {
    files: ['{bin,src,transforms,bench,real-tools,scripts}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { project: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(VariableDeclarator > .id, ObjectPattern > Property > .value, :function > .params)[name="exports"]',
          message: "In the CommonJS output this name hides the module's own exports.",
        },
      ],
    },
  },
  { files: ['bin/**/*.ts', 'src/index.ts'], rules: { 'no-restricted-imports': ['error', compilerItself] } },
  mayNotImport(['transforms/**/*.ts'], ['bin']),
  mayNotImport(['src/*.ts'], [...LAYERS, 'transforms', 'bin']),
  LAYERS.map((folder, at) =>
    mayNotImport(
      [`src/${folder}/**/*.ts`],
      [...LAYERS.slice(at + 1), 'transforms', 'bin'],
      folder === 'compiler' ? [] : [compilerItself],
    ),
  ),
  {
    files: ['**/*.cjs'],
    languageOptions: {
      sourceType: 'commonjs',
      globals: { process: 'readonly', __dirname: 'readonly', __filename: 'readonly' },
    },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
