// What happens to the files of a Gulp stream before they reach a compiler.
import { notUnderstood } from '../known-options';
import { compareText } from '../../collections';
import { type GlobOrder, JOINING_STAGE } from '../repository';
import { chainOf, fieldsOf, isKnown, textsOf, Unevaluated } from '../../syntax/values';

// Those of vinyl-fs 2 to 4. `since` is left out: it passes on only the files that changed.
const SOURCE = {
  modelled: 'cwd ignore',
  harmless: `allowEmpty base buffer cwdbase dot encoding follow followSymlinks nocase nodir read removeBOM
    resolveSymlinks sourcemaps strict stripBOM`,
};

/** The plugins that hand on every file, also by the names that gulp-load-plugins gives them. */
const PASSING =
  /(^|[-.])(sourcemaps|plumber|debug|print|size|count|using|tslint|eslint(-new)?|replace|preprocess|header|footer|insert|rename|dest|noop|inline-?ng2-?template|(angular-?)?embed-?templates)(\.\w+)?\(\)$/i;

/** What `gulp.src()` is given, as globs from the working folder. */
export function globsOf(source: Unevaluated | undefined): string[] {
  const { cwd, ignore } = fieldsOf(source?.args[1]);
  const written = [...textsOf(source?.args[0]), ...textsOf(ignore).map((glob) => `!${glob}`)];
  return written.map((glob) => (isKnown(cwd) ? glob.replace(/^!?/, `$&${cwd}/`) : glob));
}

/** Gulp hands a match on as soon as its folder is read, so the files of a folder come before those below it. */
export const gulpOrder: GlobOrder = (a, b) => {
  const [first, second] = [a.split('/'), b.split('/')];
  return first.length - second.length || compareText(first.join('\0'), second.join('\0'));
};

/** gulp-if stands for its branches, and the script that bundles converted modules for the stage that it wraps. */
export function stagesOf(stage: unknown): unknown[] {
  if (stage instanceof Unevaluated && JOINING_STAGE.test(stage.name)) return stagesOf(stage.args[0]);
  const isChoice = stage instanceof Unevaluated && /(^gulp-|\.)if\(\)$/.test(stage.name);
  return isChoice ? stage.args.slice(1).flatMap(stagesOf) : [stage];
}

/** What may keep files from the stage that `pipe` adds, in words that "is not understood" completes. */
export function streamDoubt(pipe: Unevaluated, source: Unevaluated | undefined): string | undefined {
  const unknown = chainOf(pipe.of)
    .filter(({ name }) => name.endsWith('.pipe()'))
    .flatMap(({ args: [stage] }) => stagesOf(stage))
    .map((stage) => (stage instanceof Unevaluated ? stage.name : ''))
    .find((name) => !PASSING.test(name));
  if (unknown === undefined) return notUnderstood(source?.args[1], SOURCE);
  return /^[\w@$]/.test(unknown) ? `the stage \`${unknown}\` before it` : 'a stage before it';
}
