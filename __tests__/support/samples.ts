// Parts that test projects are made of.
export const toPath = (value: string) => `/// <reference path="${value}" />\n`;
export const toTypes = (value: string, more = '') =>
  `/// <reference types="${value}"${more && ` ${more}`} />\n`;
export const toLib = (value: string) => `/// <reference lib="${value}" />\n`;

export const tsconfig = (rest: object = {}, options: object = {}) => ({
  compilerOptions: {
    target: 'es2017',
    module: 'commonjs',
    lib: ['es5'],
    types: [],
    skipLibCheck: true,
    noEmit: true,
    ...options,
  },
  ...rest,
});

export const bundleConfig = (rest: object = {}, options: object = {}) =>
  tsconfig(rest, { module: 'none', noEmit: false, outFile: 'out/app.js', ...options });

export const FLAGS = 'declare const DEBUG: boolean;\n';
export const USES_FLAGS = 'export const verbose = DEBUG;\n';

/** A package that declares one global, as a script or from inside a module. */
export const dependency = (name: string, global: string, kind: 'script' | 'module' = 'script', at = '') => ({
  [`${at}node_modules/${name}/package.json`]: { name, version: '1.0.0', types: 'index.d.ts' },
  [`${at}node_modules/${name}/index.d.ts`]:
    kind === 'script'
      ? `declare const ${global}: string;\n`
      : `export {};\ndeclare global { const ${global}: string }\n`,
});

/** One directive, whose target lies outside `include`. */
export const simpleProject = {
  'tsconfig.json': tsconfig({ include: ['src'] }),
  'types/flags.d.ts': FLAGS,
  'src/main.ts': toPath('../types/flags.d.ts') + USES_FLAGS,
};

/** Two configs to edit, sources to edit and a hub to delete, in an order that matters. */
export const busyProject = {
  'tsconfig.json': bundleConfig({ include: ['src'] }),
  'tsconfig.test.json': { extends: './tsconfig.json', include: ['test'] },
  'types/flags.d.ts': FLAGS,
  'types/hub.d.ts': toPath('flags.d.ts'),
  'src/app.ts': toPath('../types/hub.d.ts') + toPath('widget.ts') + 'class App extends Widget {}\n',
  'src/widget.ts': '// Widgets\n' + toPath('zone.ts') + 'class Widget extends Zone {}\n',
  'src/zone.ts': 'class Zone {}\n',
  'test/check.ts': 'var checked = true;\n',
};
