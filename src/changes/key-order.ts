// The order in which a lint config may demand the keys of a tsconfig. That of @antfu/eslint-config is the one in wide use.
import { dirname } from '../paths';
import { fieldsOf } from '../syntax/values';
import { dependenciesOf, findInstalled } from '../workspace/packages';
import type { Changes } from './changes';

const SORTING_CONFIG = '@antfu/eslint-config';

const ORDER = `
  extends compilerOptions references files include exclude
  incremental composite tsBuildInfoFile disableSourceOfProjectReferenceRedirect disableSolutionSearching
  disableReferencedProjectLoad target jsx jsxFactory jsxFragmentFactory jsxImportSource lib moduleDetection noLib
  reactNamespace useDefineForClassFields emitDecoratorMetadata experimentalDecorators libReplacement baseUrl rootDir
  rootDirs customConditions module moduleResolution moduleSuffixes noResolve paths resolveJsonModule
  resolvePackageJsonExports resolvePackageJsonImports typeRoots types allowArbitraryExtensions allowImportingTsExtensions
  allowUmdGlobalAccess allowJs checkJs maxNodeModuleJsDepth strict strictBindCallApply strictFunctionTypes
  strictNullChecks strictPropertyInitialization allowUnreachableCode allowUnusedLabels alwaysStrict
  exactOptionalPropertyTypes noFallthroughCasesInSwitch noImplicitAny noImplicitOverride noImplicitReturns noImplicitThis
  noPropertyAccessFromIndexSignature noUncheckedIndexedAccess noUnusedLocals noUnusedParameters
  useUnknownInCatchVariables declaration declarationDir declarationMap downlevelIteration emitBOM emitDeclarationOnly
  importHelpers importsNotUsedAsValues inlineSourceMap inlineSources mapRoot newLine noEmit noEmitHelpers noEmitOnError
  outDir outFile preserveConstEnums preserveValueImports removeComments sourceMap sourceRoot stripInternal
  allowSyntheticDefaultImports esModuleInterop forceConsistentCasingInFileNames isolatedDeclarations isolatedModules
  preserveSymlinks verbatimModuleSyntax erasableSyntaxOnly skipDefaultLibCheck skipLibCheck`
  .trim()
  .split(/\s+/);

/** The config itself, one that builds on it, or a copy, which is told by the plugin that has the rule. */
function sortsKeys(name: string, folder: string): boolean {
  if (name === SORTING_CONFIG) return true;
  if (!name.includes('eslint-config')) return false;
  const needed = fieldsOf(findInstalled(name, folder)?.manifest.dependencies);
  return SORTING_CONFIG in needed || 'eslint-plugin-jsonc' in needed;
}

/** Empty where any order will do. */
export function keyOrderFor(path: string, changes: Changes): string[] {
  if (!/\/tsconfig(\.[^/]+)?\.json$/.test(path)) return [];
  const isSorted = changes
    .packagesAround(dirname(path))
    .some((one) => Object.keys(dependenciesOf(one)).some((name) => sortsKeys(name, one.folder)));
  return isSorted ? ORDER : [];
}
