// The compiler options that grunt-ts puts on its command line. It drops those that it does not know, and any that are off.
import { type Fields, textOf } from '../../syntax/values';

const SINCE_5 = `allowJs allowSyntheticDefaultImports allowUnreachableCode allowUnusedLabels declaration emitBOM
  emitDecoratorMetadata experimentalAsyncFunctions experimentalDecorators forceConsistentCasingInFileNames
  inlineSourceMap inlineSources isolatedModules jsx locale mapRoot module moduleResolution newLine noEmit noEmitHelpers
  noEmitOnError noFallthroughCasesInSwitch noImplicitAny noImplicitReturns noImplicitUseStrict noLib noResolve
  preserveConstEnums pretty reactNamespace removeComments rootDir skipDefaultLibCheck sourceMap sourceRoot stripInternal
  suppressExcessPropertyErrors suppressImplicitAnyIndexErrors target`;
const SINCE_6 = `alwaysStrict baseUrl charset checkJs declarationDir diagnostics disableSizeLimit downlevelIteration
  esModuleInterop importHelpers jsxFactory lib listEmittedFiles listFiles maxNodeModuleJsDepth noImplicitThis
  noStrictGenericChecks noUnusedLocals noUnusedParameters preserveSymlinks skipLibCheck strict strictFunctionTypes
  strictNullChecks strictPropertyInitialization traceResolution typeRoots types`;

const MODULES = /^(none|amd|commonjs|system|umd|es6|es2015|esnext)$/i;

/** The compiler's name for a key of `options`, in whatever letter case, if grunt-ts passes it. */
export function passedAs(key: string, isOld: boolean): string | undefined {
  if (key === 'comments') return 'removeComments';
  const names = (isOld ? SINCE_5 : `${SINCE_5} ${SINCE_6}`).split(/\s+/);
  return names.find((name) => name.toLowerCase() === key.toLowerCase());
}

/** What is passed for a target's `options` over those that it copies from a config, its own defaults included. */
export function optionsPassed(own: Fields, copied: Fields, isOld: boolean): Fields {
  const { comments, ...others } = own;
  const known = Object.entries({ ...copied, ...others }).flatMap(([key, value]) => {
    const name = passedAs(key, isOld);
    return name ? [[name, value] as const] : [];
  });
  const given: Fields = Object.fromEntries(known);
  if (given.emitDecoratorMetadata) given.experimentalDecorators = true;
  if (given.inlineSourceMap) given.sourceMap = false;
  if (given.inlineSources && !given.sourceMap) given.inlineSourceMap = true;
  if (!MODULES.test(textOf(given.module)) && typeof given.module === 'string') delete given.module;
  const defaults = {
    target: 'es5',
    sourceMap: !('inlineSourceMap' in given),
    removeComments: typeof comments === 'object' ? comments : !comments,
  };
  return Object.fromEntries(Object.entries({ ...defaults, ...given }).filter(([, value]) => value));
}

/** The options of a config that the compiler would get only if it read the config itself. */
export function optionsLost(config: Fields, passed: Fields): Fields {
  const isLost = ([name, value]: [string, unknown]): boolean =>
    !/^(out|outFile|outDir)$/.test(name) &&
    !(name in passed) &&
    // To turn something off matters only where it would be on.
    (value !== false || (Boolean(passed.strict) && /^(strict|alwaysStrict|noImplicit(Any|This))/.test(name)));
  return Object.fromEntries(
    Object.entries(config)
      .filter(isLost)
      .map(([name]) => [name, null]),
  );
}
