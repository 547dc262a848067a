// Every flag of tsc. Those of 5.9, 6.0 and 7.1 are from their own tables; the older ones left those before.

const inLowerCase = (names: string): Set<string> => new Set(names.toLowerCase().trim().split(/\s+/));

export const SHORT_FLAGS: Record<string, string> = {
  d: 'declaration',
  f: 'force',
  h: 'help',
  i: 'incremental',
  m: 'module',
  t: 'target',
  w: 'watch',
};

export const FLAGS_WITH_VALUE = inLowerCase(`
  p project target module moduleResolution moduleDetection moduleSuffixes customConditions lib types typeRoots
  jsx jsxFactory jsxFragmentFactory jsxImportSource reactNamespace out outFile outDir rootDir rootDirs baseUrl paths
  declarationDir sourceRoot mapRoot tsBuildInfoFile newLine charset codepage locale plugins maxNodeModuleJsDepth
  importsNotUsedAsValues ignoreDeprecations generateCpuProfile generateTrace pprofDir checkers builders
  watchFile watchDirectory fallbackPolling excludeDirectories excludeFiles
`);

export const SWITCHES = inLowerCase(`
  b build v version help all init watch showConfig ignoreConfig verbose dry force clean stopBuildOnErrors quiet
  pretty preserveWatchOutput synchronousWatchDirectory listFiles listFilesOnly listEmittedFiles explainFiles
  traceResolution diagnostics extendedDiagnostics singleThreaded runExternalCode noErrorTruncation disableSizeLimit
  incremental composite assumeChangesOnlyAffectDirectDependencies disableSourceOfProjectReferenceRedirect
  disableSolutionSearching disableReferencedProjectLoad declaration declarationMap emitDeclarationOnly sourceMap
  inlineSourceMap inlineSources noCheck noEmit noEmitHelpers noEmitOnError emitBOM removeComments importHelpers
  downlevelIteration preserveConstEnums stripInternal experimentalDecorators emitDecoratorMetadata
  useDefineForClassFields allowJs checkJs noLib noResolve libReplacement skipLibCheck skipDefaultLibCheck
  isolatedModules isolatedDeclarations verbatimModuleSyntax erasableSyntaxOnly preserveValueImports esModuleInterop
  allowSyntheticDefaultImports allowUmdGlobalAccess allowImportingTsExtensions allowArbitraryExtensions
  rewriteRelativeImportExtensions disableDynamicImportExtensionRewriting resolveJsonModule preserveSymlinks
  resolvePackageJsonExports resolvePackageJsonImports noUncheckedSideEffectImports deduplicatePackages
  forceConsistentCasingInFileNames stableTypeOrdering strict alwaysStrict strictNullChecks strictFunctionTypes
  strictBindCallApply strictPropertyInitialization strictBuiltinIteratorReturn noImplicitAny noImplicitThis
  noImplicitReturns noImplicitOverride noImplicitUseStrict noUnusedLocals noUnusedParameters noStrictGenericChecks
  noFallthroughCasesInSwitch noUncheckedIndexedAccess noPropertyAccessFromIndexSignature keyofStringsOnly
  useUnknownInCatchVariables exactOptionalPropertyTypes allowUnusedLabels allowUnreachableCode
  suppressExcessPropertyErrors suppressImplicitAnyIndexErrors
  c comments declarations allowBool allowImportModule experimentalAsyncFunctions separateCompilation
`);

/** What tsc-watch and tsc-silent add. */
export const WRAPPER_FLAGS_WITH_VALUE =
  /^(on[a-z]+|compiler|maxnodemem|suppress|suppressconfig|createsourcefile)$/;
export const WRAPPER_SWITCHES = /^(noclear|nocolors|silent|signalemittedfiles|stats)$/;
