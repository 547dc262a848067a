import type { Files, Setup } from '../setup';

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

/** Its sources would load in another order by character codes, and a template names its output. */
const bundle = (name: string, packages: Setup['packages'], settings: string, more: Files = {}): Setup => ({
  name,
  packages: { ...packages, typescript: '4.9.5' },
  build: 'grunt ts',
  layouts: ['scripts'],
  files: () => ({
    'Gruntfile.js': `module.exports = (grunt) => {
  grunt.initConfig({ name: 'app', ts: { options: { declaration: false, noImplicitAny: true }, app: { ${settings} } } });
  grunt.loadNpmTasks('grunt-ts');
};\n`,
    'src/Zinc/pot.ts': '// A comment, which is dropped by default.\nclass Pot {}\n',
    'src/_lid.ts': 'class Lid {}\n',
    ...more,
  }),
});

const GLOB = "src: ['src/**/*.ts'], dest: 'dist/<%= name %>.js'";

export const setups: Setup[] = [
  bundle('grunt-ts 6 that joins a glob', NEW, GLOB),
  bundle('grunt-ts 5 that joins a glob', OLD, GLOB),
  bundle(
    'grunt-ts 6 with an output folder',
    NEW,
    "src: 'src/index.ts', outDir: 'dist', options: { fast: 'never', comments: true }",
  ),
  bundle('grunt-ts 6 that joins the files of a config', NEW, "tsconfig: true, out: 'dist/app.js'", {
    'tsconfig.json': JSON.stringify({ compilerOptions: { target: 'es2017' }, include: ['src/**/*.ts'] }),
  }),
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
