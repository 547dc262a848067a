export type DirectiveKind = 'path' | 'types' | 'lib' | 'no-default-lib' | 'amd-module' | 'amd-dependency';
