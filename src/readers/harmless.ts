// What may name a source without compiling it together with others. Naming a file there keeps nothing.

const anyOf = (names: string): string => names.trim().split(/\s+/).join('|');

/** They take each file alone and ignore directives, or load a config that is a project anyway. */
const TOOLS = anyOf(`
  vite vite-node vitest esbuild esno esr tsx bun deno babel babel-node swc swc-node sucrase sucrase-node jiti tsm tsimp
  parcel rolldown rspack rsbuild next nuxt nuxi astro svelte-kit ng nx turbo ncc microbundle tsdx bunchee pkgroll mkdist
  eslint tslint oxlint xo standard ts-standard jshint jscs biome prettier dprint tsfmt clang-format cspell stylelint knip madge depcruise
  jest mocha ava tap tape uvu jasmine karma playwright cypress protractor wdio storybook nodemon node wrangler electron k6
  typedoc jsdoc compodoc istanbul nyc c8 codecov webpack rollup browserify terser uglify uglifyjs tsup tsdown unbuild
  openapi-typescript graphql-codegen json2ts quicktype protoc pbts prisma drizzle-kit supabase typeorm knex
`);

const FILE_COMMANDS = anyOf(`
  echo printf cat cp copy xcopy robocopy mv move ren rm del rimraf rmdir mkdir mkdirp touch ln ls dir find grep rg sed awk perl
  chmod diff cmp head tail tee wc sort test \\[\\[? git tar zip curl wget rsync scp cpy cpx cpr ncp copyfiles replace
  (copy|remove|move|new)-item (get|set)-content get-childitem write-host test-path
`);

export const HARMLESS_PROGRAM = new RegExp(`^(${TOOLS}|${FILE_COMMANDS})$`, 'i');

/** Whether the import is one of those tools, or a part of one. */
export const isHarmlessTool = (specifier: string): boolean =>
  new RegExp(`^@?(?!node:)(${TOOLS})\\b`).test(specifier);

const JOBS = anyOf(`
  watch\\w* clean\\w* copy\\w* \\w*lint\\w* format\\w* cover\\w* docs? ignore\\w* exclude\\w* log info warn error desc debug
  read\\w* write\\w* append\\w* exists\\w* unlink\\w* remove\\w* delete rename stat header banner license\\w* bump notify
  dest out output outfile ends starts includes match ext extname basename extensions? chokidar compress usebanner
`);

const HARMLESS_WORD = new RegExp(`^(${TOOLS}|${FILE_COMMANDS}|${JOBS})$`, 'i');

/** Whether a task, key or function, such as `fs.readFileSync` or `gulp-tslint`, is one of those. */
export function isHarmless(name: string): boolean {
  // A job such as `compileAndCopy` does more than one of its words says.
  if (/compile(?!r)|transpile/i.test(name) && !isHarmlessTool(name)) return false;
  return name
    .split(/[^A-Za-z\d]+|(?<=[a-z])(?=[A-Z])/)
    .some((word) => HARMLESS_WORD.test(word) && !/^(test|node|for|dir)$/i.test(word));
}
