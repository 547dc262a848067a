// typescript-eslint refuses a file that none of the configs in its `project` holds, and one that is both in a
// config and in `allowDefaultProject`.
import { basename, contains, dirname, relative, resolveWritten, shown } from '../paths';
import { globPattern, matchesPattern } from '../readers/root-filter';
import { wordIn } from '../shell-words';
import { joined, type Refusal, routeTo, type Split, type Step } from './split';
import type { Survey } from './survey';

const LINT_CONFIG = /^(eslint\.config\.\w+|\.eslintrc(\.\w+)?|package\.json)$/;
const PROJECT = /(?<![\w$.-])["']?project["']?\s*:\s*(\[[^\]]*\]|"[^"\n]*"|'[^'\n]*'|[^\s,}]+)/dg;
const DEFAULT_PROJECT = /allowDefaultProject["']?\s*:\s*(\[[^\]]*\])/g;
const STRING = /"([^"\n]*)"|'([^'\n]*)'/g;

const stringsIn = (text: string): string[] => [...text.matchAll(STRING)].map(([, a, b]) => a ?? b ?? '');

const matchesAny = (globs: string[], folder: string, file: string): boolean =>
  globs.some(
    (glob) =>
      matchesPattern(file, globPattern(glob, folder)) ||
      file === `${resolveWritten(folder, glob)}/tsconfig.json`,
  );

function stepsIn(
  file: string,
  { files, homes, left }: Omit<Split, 'steps'>,
  survey: Survey,
): Step[] | Refusal {
  const folder = dirname(file);
  const text = survey.changes.decoded(file)?.text ?? '';
  const refusal = (option: string): Refusal => ({
    problem: `the "${option}" of ${shown(file)} would no longer fit the code`,
  });
  const allowed = [...text.matchAll(DEFAULT_PROJECT)].flatMap(([, list = '']) => stringsIn(list));
  if (files.some((one) => matchesAny(allowed, folder, one))) return refusal('allowDefaultProject');
  if (!left.length) return [];

  const nearestOnes = survey.configs
    .map(({ path }) => path)
    .filter((path) => basename(path) === 'tsconfig.json' && contains(folder, path));
  return joined(
    [...text.matchAll(PROJECT)].map(({ 1: value = '', indices }) => {
      const isNearest = value === 'true';
      const isLiteral = /^\[?[\s,]*\]?$/.test(value.replace(STRING, ''));
      if (/^(false|null|undefined)$/.test(value)) return [];
      if (!isNearest && !isLiteral) return refusal('project');
      const finds = (config: string): boolean =>
        isNearest ? basename(config) === 'tsconfig.json' : matchesAny(stringsIn(value), folder, config);
      const missing = homes.filter((home) => !finds(home));
      if (!left.some(finds) || !missing.length) return [];
      // A list stands for `true` only while there is one config to find.
      if (isNearest && nearestOnes.length > 1) return refusal('project');

      const isSingle = /["']/.exec(isNearest ? text : value)?.[0] === "'";
      const hasDot = isNearest || stringsIn(value).some((one) => one.startsWith('./'));
      const written = [...(isNearest ? nearestOnes : []), ...missing].map((config) =>
        wordIn(hasDot ? routeTo(config, file) : relative(folder, config), [
          'list',
          isSingle ? 'js-single' : 'js-double',
        ]),
      );
      if (written.includes(undefined)) return refusal('project');
      const [start, end] = indices?.[1] ?? [0, 0];
      const separator = /^\[(\r?\n[ \t]*)/.exec(value)?.[1] ?? ' ';
      const added = written.join(`,${separator}`);
      const list = value.startsWith('[')
        ? value.replace(/(?=[\s,]*\]$)/, () => `,${separator}${added}`)
        : `[${isNearest ? '' : `${value}, `}${added}]`;
      const why = `Its "project" names ${missing.map(shown).join(', ')}, so that the linter still has types for every file.`;
      return [{ file, why, edits: [{ file, start, end, text: list }] }];
    }),
  );
}

const lintConfigsFor = (paths: string[], { changes }: Survey): string[] =>
  changes
    .files()
    .filter(
      (file) =>
        LINT_CONFIG.test(basename(file)) &&
        (basename(file) !== 'package.json' || changes.textOf(file).includes('"parserOptions"')) &&
        paths.some((one) => contains(dirname(file), one)),
    );

/** With `project: true` it takes a file's nearest tsconfig.json, and follows no references from there. */
export const lintsByNearestConfig = (folder: string, survey: Survey): boolean =>
  lintConfigsFor([folder], survey).some((file) =>
    [...survey.changes.textOf(file).matchAll(PROJECT)].some(([, value]) => value === 'true'),
  );

export const stepsForLinters = (split: Omit<Split, 'steps'>, survey: Survey): Step[] | Refusal =>
  joined(lintConfigsFor(split.files, survey).map((file) => stepsIn(file, split, survey)));
