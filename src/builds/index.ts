// Rewrites build files, so that the builds see the entries that stand in for directives.
export { blockingReaders, joiningReaders } from './blocking';
export { rewriteBuilds } from './rewrite';
