// The small projects that every tool builds. Each directive brings a global of its own, and an export takes its type
// from that, so a lost directive shows as an error or as `any` in the declarations.
import type { Files } from './setup';

export interface Layout {
  /** The folder of the package: empty, or with a closing slash. */
  at: string;
  /** The way from the package to the root, in the same form. */
  up: string;
  /** From the package. */
  entries: string[];
  /** From the root. */
  files: Files;
  /** A command that uses the output as another package would. It runs after the build. */
  consumer?: string;
}

const directive = (kind: string, value: string): string => `/// <reference ${kind}="${value}" />\n`;

const declaring = (name: string): string => `declare const ${name}: { id: number };\n`;

/** Nothing is read while it loads, so a tool may run it too. */
const using = (...names: string[]): string =>
  names.map((name) => `export const read${name} = () => ${name}.id;\n`).join('');

/** The package behind the `types` directive. It is installed with each tool. */
export const CLOCK_PACKAGE: Files = {
  'package.json': { name: 'clock', version: '1.0.0', types: 'index.d.ts' },
  'index.d.ts': declaring('CLOCK'),
};

const OPTIONS = { target: 'es2020', lib: ['es2020'], types: [], strict: true, skipLibCheck: true };

function inPackage(at: string, entries: string[], own: Files, around: Files = {}): Layout {
  const compilerOptions = { ...OPTIONS, module: 'esnext', moduleResolution: 'bundler' };
  const files: Files = {
    'package.json': { name: 'kit', private: true },
    'tsconfig.json': { compilerOptions, include: ['src'] },
    ...own,
  };
  const placed = Object.entries(files).map(([name, content]) => [at + name, content] as const);
  const up = '../'.repeat(at.split('/').length - 1);
  return { at, up, entries, files: { ...around, ...Object.fromEntries(placed) } };
}

const LIB_USE = `export const replace = (text: string) => text.replaceAll('a', 'b');\n`;

const WITH_MODULES = {
  /** A `.d.ts` inside `include` and one outside, a `lib` and a `types` directive. */
  declarations: inPackage('', ['src/index.ts'], {
    'src/inside.d.ts': declaring('INSIDE'),
    'types/outside.d.ts': declaring('OUTSIDE'),
    'src/index.ts':
      directive('path', './inside.d.ts') +
      directive('path', '../types/outside.d.ts') +
      directive('lib', 'es2021.string') +
      directive('types', 'clock') +
      using('INSIDE', 'OUTSIDE', 'CLOCK') +
      LIB_USE,
  }),
  /** A `.ts` inside `include` and one outside, the second behind an import. */
  sources: inPackage('', ['src/index.ts'], {
    'src/inside.ts': declaring('INSIDE'),
    'types/outside.ts': declaring('OUTSIDE'),
    'src/part.ts': directive('path', '../types/outside.ts') + using('OUTSIDE'),
    'src/index.ts': `${directive('path', './inside.ts')}export * from './part';\n${using('INSIDE')}`,
  }),
  /** One entry needs what another declares. */
  entries: inPackage('', ['src/globals.ts', 'src/index.ts'], {
    'src/globals.ts': declaring('SHARED'),
    'src/inside.d.ts': declaring('INSIDE'),
    'src/index.ts':
      directive('path', './globals.ts') + directive('path', './inside.d.ts') + using('SHARED', 'INSIDE'),
  }),
  /** A package of a workspace, with a target outside the package. */
  workspace: inPackage(
    'packages/kit/',
    ['src/index.ts'],
    {
      'src/inside.d.ts': declaring('INSIDE'),
      'src/index.ts':
        directive('path', './inside.d.ts') +
        directive('path', '../../../types/shared.d.ts') +
        directive('lib', 'es2021.string') +
        using('INSIDE', 'SHARED') +
        LIB_USE,
    },
    {
      'package.json': { private: true, workspaces: ['packages/*'] },
      'types/shared.d.ts': declaring('SHARED'),
    },
  ),
};

export const LAYOUTS = {
  ...WITH_MODULES,
  /** A hand-written declaration that the entry passes on. For a tool that copies it into a bundle. */
  imported: {
    ...inPackage('', ['src/index.ts'], {
      'src/inside.d.ts': declaring('INSIDE'),
      'src/watch.d.ts': `${directive('types', 'clock')}export type Watch = typeof CLOCK;\n`,
      'src/index.ts': `${directive('path', './inside.d.ts')}export type { Watch } from './watch';\n${using('INSIDE')}`,
    }),
    consumer: 'tsc --noEmit --lib es5 --typeRoots none dist/index.d.*ts',
  },
  /** Global scripts, which only their directives put in order. For a tool that joins its output. */
  scripts: inPackage('', ['src/index.ts'], {
    'tsconfig.json': { compilerOptions: OPTIONS, include: ['src'] },
    'types/outside.d.ts': declaring('OUTSIDE'),
    'src/vessel.ts': 'class Vessel {}\n',
    'src/kettle.ts': `${directive('path', 'vessel.ts')}class Kettle extends Vessel {}\n`,
    'src/index.ts': `${directive('path', '../types/outside.d.ts')}${directive('path', 'kettle.ts')}const kettle = new Kettle();\nconst read = () => OUTSIDE.id;\n`,
  }),
};

export type LayoutName = keyof typeof LAYOUTS;

export const USUAL_LAYOUTS = Object.keys(WITH_MODULES) as LayoutName[];

/** For a tool that bundles declarations. */
export const BUNDLE_LAYOUTS: LayoutName[] = [...USUAL_LAYOUTS, 'imported'];
