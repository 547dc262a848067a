import type { Setup } from '../setup';

const NEW = { grunt: '1.6.1', 'grunt-ts': '6.0.0-beta.22' };
const OLD = { grunt: '1.6.1', 'grunt-ts': '5.5.1' };

// Version 5 brings a compiler of its own, which is too old for the layouts.
const OPTIONS = {
  fast: 'never',
  compiler: './node_modules/typescript/bin/tsc',
  declaration: true,
  rootDir: '.',
};

// Version 6 fails on an empty `types` list, and 5 compiles all that is not excluded.
const TSCONFIG = {
  compilerOptions: { target: 'es2020', lib: ['es2020'], moduleResolution: 'node', skipLibCheck: true },
  include: ['src/**/*.ts'],
  exclude: ['node_modules', 'dist'],
};

function target(
  name: string,
  packages: Setup['packages'],
  settings: object,
  layouts: Setup['layouts'],
): Setup {
  const config = { ts: { options: OPTIONS, app: { outDir: 'dist', ...settings } } };
  return {
    name,
    packages,
    build: 'grunt ts',
    layouts,
    files: () => ({
      'Gruntfile.js': `module.exports = (grunt) => {\n  grunt.initConfig(${JSON.stringify(config)});\n  grunt.loadNpmTasks('grunt-ts');\n};\n`,
      'tsconfig.json': JSON.stringify(TSCONFIG),
    }),
  };
}

const ALONE = { options: { target: 'es2020', moduleResolution: 'node', skipLibCheck: true } };

export const setups: Setup[] = [
  target('grunt-ts 6 with a config', NEW, { tsconfig: true }, ['declarations', 'sources']),
  target('grunt-ts 6 that passes a config on', NEW, { tsconfig: { passThrough: true } }, ['declarations']),
  target('grunt-ts 6 with ignoreSettings', NEW, { ...ALONE, tsconfig: { ignoreSettings: true } }, [
    'declarations',
  ]),
  target('grunt-ts 6 with ignoreFiles', NEW, { tsconfig: { ignoreFiles: true } }, ['declarations']),
  target('grunt-ts 6 with a ! glob', NEW, { tsconfig: true, src: ['src/index.ts', '!**/*.d.ts'] }, [
    'declarations',
  ]),
  target('grunt-ts 5 with a config', OLD, { tsconfig: true }, ['declarations']),
];
