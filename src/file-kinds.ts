const SOURCE = /(\.d)?\.[cm]?[tj]sx?$/;

export const isSourceFile = (file: string): boolean => SOURCE.test(file);

export const isComponentFile = (file: string): boolean => /\.(vue|svelte|astro)$/.test(file);

export const isDeclarationFile = (file: string): boolean => /\.d\.([cm]?ts|[^./]+\.ts)$/.test(file);

export const isJavaScriptFile = (file: string): boolean => /\.[cm]?jsx?$/.test(file);

export const isConfigName = (name: string): boolean =>
  /[tj]sconfig.*\.json$/.test(name) || isEditorConfigName(name);

/** The names by which an editor finds a config. */
export const EDITOR_CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];

/** Where the disk ignores case, tools find a `TSConfig.json` too. */
export const isEditorConfigName = (name: string): boolean => EDITOR_CONFIG_NAMES.includes(name.toLowerCase());

/** Of the files that a compiler loads, those that it can make JavaScript and declarations from. */
export const isCompilable = (file: string): boolean => !isDeclarationFile(file) && !file.endsWith('.json');

/** A project is named by its config, or by the folder that holds its tsconfig.json. */
export const configOfProject = (path: string): string =>
  /\.json$/i.test(path) ? path : `${path}/tsconfig.json`;

/** `env.d.ts` and `env.ts` both give `env`. */
export const withoutExtension = (file: string): string => file.replace(SOURCE, '');

/** The extension of the JavaScript that a source or declaration file stands for. */
export const runtimeExtension = (file: string): string => `.${/\.([cm])[tj]s$/.exec(file)?.[1] ?? ''}js`;
