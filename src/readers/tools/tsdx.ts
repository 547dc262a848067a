// TSDX and its fork dts-cli build with rollup-plugin-typescript2, and leave tests out. They test with ts-jest.
// Read: tsdx 0.14, dts-cli 2.0.
import { flagNotUnderstood, type KnownOptions } from '../known-options';
import { type Tool, valuesOf } from '../tool';
import { readersOfJestCommand } from './jest';
import { typescript2 } from './rollup/typescript2';

const KNOWN: KnownOptions = {
  modelled: '--tsconfig',
  entries: '-i --entry',
  harmless: `--target --name --format --verbose --noClean --onFirstSuccess --onSuccess --onFailure --transpileOnly
    --extractErrors --rollupTypes`,
};

const TESTS = ['**/*.spec.ts', '**/*.test.ts', '**/*.spec.tsx', '**/*.test.tsx'];

const JEST_DEFAULTS = {
  transform: { '.(ts|tsx)$': 'ts-jest', '.(js|jsx)$': 'babel-jest' },
  testMatch: ['<rootDir>/**/*.(spec|test).{ts,tsx,js,jsx}'],
};

export const tsdx: Tool = {
  programs: /^(tsdx|dts)$/,
  inCommand(command, repository) {
    const { args, site, program } = command;
    const isLater = program === 'tsdx' && repository.isAtLeast(program, site.folder, 1);
    if (args[0] === 'test' && !isLater) return readersOfJestCommand(command, repository, JEST_DEFAULTS);
    if (!/^(build|watch)$/.test(args[0] ?? '')) return [];
    const named = valuesOf(args, /^(-i|--entry)$/);
    const source = repository.packageAround(site.folder)?.manifest.source;
    const entries = named.length ? named : (source ?? 'src/index.{ts,tsx,js,jsx}');
    const settings = {
      tsconfig: valuesOf(args, /^--tsconfig$/)[0],
      tsconfigDefaults: {
        exclude: [...TESTS, 'node_modules', 'bower_components', 'jspm_packages', `${site.folder}/dist`],
        compilerOptions: { declaration: true, jsx: 'react' },
      },
      tsconfigOverride: { compilerOptions: { target: 'esnext' } },
    };
    const doubt = isLater ? 'its version' : flagNotUnderstood(args, KNOWN);
    const advice = 'It leaves out files that are named as tests. To convert it, rename the target.';
    return typescript2({ tool: program, site, entries, settings, doubt, advice }, repository);
  },
};
