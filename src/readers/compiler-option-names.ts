// The compiler's options, for the tools that take them among their own.
import type { KnownOptions } from './known-options';

/** Up to TypeScript 5.9. `paths` is in neither list, since no reader carries it. */
const COMPILER: KnownOptions = {
  modelled: `allowArbitraryExtensions allowImportingTsExtensions allowJs customConditions importHelpers jsx
    jsxImportSource lib moduleDetection moduleResolution moduleSuffixes noLib noResolve preserveSymlinks
    resolveJsonModule rootDirs typeRoots types`,
  // A computed output path, module format or target is common, and readers do without its value.
  harmless: `baseUrl checkJs composite declaration emitDeclarationOnly module noEmit out outFile target
    allowSyntheticDefaultImports allowUmdGlobalAccess allowUnreachableCode allowUnusedLabels alwaysStrict charset
    declarationDir declarationMap diagnostics disableSizeLimit downlevelIteration emitBOM emitDecoratorMetadata
    erasableSyntaxOnly esModuleInterop exactOptionalPropertyTypes experimentalAsyncFunctions experimentalDecorators
    extendedDiagnostics forceConsistentCasingInFileNames ignoreDeprecations importsNotUsedAsValues incremental
    inlineSourceMap inlineSources isolatedDeclarations isolatedModules jsxFactory jsxFragmentFactory keyofStringsOnly
    listEmittedFiles listFiles locale mapRoot maxNodeModuleJsDepth newLine noCheck noEmitHelpers noEmitOnError
    noErrorTruncation noFallthroughCasesInSwitch noImplicitAny noImplicitOverride noImplicitReturns noImplicitThis
    noImplicitUseStrict noPropertyAccessFromIndexSignature noStrictGenericChecks noUncheckedIndexedAccess
    noUncheckedSideEffectImports noUnusedLocals noUnusedParameters outDir preserveConstEnums preserveValueImports pretty
    reactNamespace removeComments rewriteRelativeImportExtensions rootDir skipDefaultLibCheck skipLibCheck sourceMap
    sourcemap sourceRoot strict strictBindCallApply strictBuiltinIteratorReturn strictFunctionTypes strictNullChecks
    strictPropertyInitialization stripInternal suppressExcessPropertyErrors suppressImplicitAnyIndexErrors
    traceResolution tsBuildInfoFile useDefineForClassFields useUnknownInCatchVariables verbatimModuleSyntax`,
};

export const withCompilerOptions = (own: KnownOptions): KnownOptions => ({
  ...own,
  modelled: `${own.modelled} ${COMPILER.modelled}`,
  harmless: `${own.harmless} ${COMPILER.harmless}`,
});
