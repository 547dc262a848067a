// The summary for people.
import { groupBy } from '../collections';
import { isComponentFile, isSourceFile } from '../file-kinds';
import type { Plan, PlannedDirective } from '../plan/plan';
import { capped, indented, type Look, type Namer, safeNamer } from './look';
import { modulesOffer, modulesSection } from './modules';
import { alikeInFile, describeDirective, failingObstacles, failsCheck, type Run } from './run';
import { type Colors, counted, printable, wrap } from './text';

const MOST_LISTED = 8;
const MOST_MESSAGES = 5;
const MOST_PLACES = 3;

const placeOf = (directive: PlannedDirective, named: Namer): string =>
  `${named(directive.path)}:${directive.line}  ${printable(describeDirective(directive))}`;

function placesOf(directives: PlannedDirective[], named: Namer): string[] {
  return alikeInFile(directives).flatMap(([first, ...others]) =>
    first ? placeOf(first, named) + (others.length ? ` and ${others.length} more in this file` : '') : [],
  );
}

function convertedSection(
  { directives, changes, projects, readers = [], explanations = {}, furtherEdits = [] }: Plan,
  isDone: boolean,
  { colors, width: columns }: Look,
  named: Namer,
): string[] {
  if (!changes.length) return [];
  const converted = directives.filter(({ outcome }) => outcome === 'converted');
  const files = new Set(converted.map(({ path }) => path)).size;
  const width = String(converted.length).length;
  const notable = changes.filter(
    ({ path, action }) =>
      action !== 'edit' || !(isSourceFile(path) || isComponentFile(path)) || explanations[path],
  );
  const verbs = isDone
    ? { edit: 'edited ', create: 'created', delete: 'deleted' }
    : { edit: 'edit  ', create: 'create', delete: 'delete' };
  const compilers = groupBy(
    projects,
    ({ typescript, bundled }) => `${bundled ? 'the bundled ' : ''}TypeScript ${typescript}`,
  );
  const depth =
    projects[0]?.verified === 'full'
      ? 'same output, no new errors'
      : 'same files, and same order where it matters';
  return [
    colors.bold(
      converted.length
        ? `${isDone ? 'Converted' : 'Would convert'} ${counted(converted.length, 'directive')} in ${counted(files, 'file')}`
        : `${isDone ? 'Changed' : 'Would change'} ${counted(changes.length, 'file')}`,
    ),
    ...[...groupBy(converted, ({ transform }) => transform)].map(
      ([name, some]) => `  ${colors.green(String(some.length).padStart(width))}  ${name}`,
    ),
    ...(furtherEdits.length ? ['', colors.bold('Further edits')] : []),
    ...[...groupBy(furtherEdits, ({ transform }) => transform)].map(([name, edits]) => {
      const served = edits.reduce((sum, edit) => sum + edit.directives, 0);
      const changed = counted(new Set(edits.flatMap((edit) => edit.files)).size, 'file');
      return `  ${name}: ${changed}${served ? `, for ${counted(served, 'directive')}` : ''}`;
    }),
    ...(notable.length
      ? ['', colors.bold(isDone ? 'Configs and files' : 'Configs and files to change')]
      : []),
    ...capped(notable, MOST_LISTED, '  ', ({ action, path }) => [
      `  ${verbs[action]}  ${named(path)}`,
      ...(explanations[path] ?? []).flatMap((sentence) => indented(sentence, 4, { colors, width: columns })),
    ]),
    ...[...compilers].flatMap(([compiler, proved]) => [
      '',
      `${colors.bold(`Proved with ${compiler}`)}: ${depth}`,
      ...capped(proved, MOST_LISTED, '  ', ({ config }) => `  tsc -p ${named(config)}`),
    ]),
    ...(readers.length && compilers.size !== 1 ? ['', colors.bold('Proved for these readers')] : []),
    ...[...groupBy(readers, ({ tool }) => tool)].map(([tool, found]) => {
      const places = capped(found, MOST_PLACES, '', ({ path, line }) => `${named(path)}:${line}`);
      return `  ${printable(tool)}  ${colors.dim(places.join(', '))}`;
    }),
  ];
}

function tallyOf(kept: PlannedDirective[]): string {
  const marked = kept.filter((one) => one.marked).length;
  const excused = kept.filter((one) => one.excused).length;
  return [kept.length, marked && `${marked} marked`, excused && `${excused} excused`]
    .filter(Boolean)
    .join(', ');
}

function keptSection(
  { directives }: Plan,
  listsAll: boolean,
  { colors, width }: Look,
  named: Namer,
): string[] {
  const kept = directives.filter(({ outcome }) => outcome === 'kept');
  if (!kept.length) return [];
  const most = (usual: number): number => (listsAll ? Infinity : usual);
  const reasons = [...groupBy(kept, ({ reason }) => reason)].sort(([, a], [, b]) => b.length - a.length);
  const lines = reasons.flatMap(([reason, some]) => [
    `  ${colors.yellow(`${reason} (${tallyOf(some)})`)}`,
    ...capped(
      [...groupBy(some, ({ message }) => message)],
      most(MOST_MESSAGES),
      '    ',
      ([message, same]) => [
        ...capped(placesOf(same, named), most(MOST_PLACES), '    ', (place) => `    ${place}`),
        ...indented(message, 6, { colors, width }),
      ],
    ),
  ]);
  const isCut = lines.some((line) => /^ +and \d+ more$/.test(line));
  return [
    colors.bold(`Kept ${counted(kept.length, 'directive')}`),
    ...lines,
    ...(isCut ? ['  --check --strict or --reporter json lists them all.'] : []),
    ...(kept.some(({ marked, reason }) => marked && reason !== 'keep-comment' && reason !== 'generated')
      ? ['  To convert a marked directive later, first delete its triple-slash-keep comment.']
      : []),
  ];
}

/** What a write ends with. */
export function doneLine(
  { plan, verifiedWith = [] }: Pick<Run, 'plan' | 'verifiedWith'>,
  colors: Colors,
): string {
  return [
    ...verifiedWith.map((command) => `Passed before and after the write: ${printable(command)}`),
    colors.green(`Done: ${counted(plan.changes.length, 'file')} changed.`),
  ].join('\n');
}

function closingLine(run: Run, colors: Colors): string {
  const { plan, mode, strict } = run;
  if (!plan.directives.length && !plan.changes.length && !plan.modules?.length) {
    return 'No triple-slash directives found.';
  }
  const failing = plan.directives.filter(
    (directive) => directive.outcome === 'kept' && failsCheck(directive, strict),
  ).length;
  if (!plan.changes.length) {
    const obstacles = failingObstacles(run).length;
    const causes = [
      failing && counted(failing, 'kept directive'),
      obstacles && counted(obstacles, 'obstacle'),
    ];
    return failing || obstacles
      ? `Nothing to convert, but --strict fails on ${causes.filter(Boolean).join(' and ')}.`
      : 'Nothing to convert.';
  }
  return mode === 'write' ? doneLine(run, colors) : 'Nothing was written.';
}

/** The command is never wrapped, so that it can be copied. */
function closingSection(run: Run, { colors }: Look): string[] {
  const { next } = run;
  const verdict = closingLine(run, colors);
  if (!next) return [verdict];
  return [`${verdict} ${next.purpose}:`, ...next.commands.map((line) => `  ${colors.bold(printable(line))}`)];
}

const joined = (sections: string[][]): string =>
  `${sections
    .filter(({ length }) => length)
    .map((lines) => lines.join('\n'))
    .join('\n\n')}\n`;

function sectionsOf(plan: Plan, isDone: boolean, listsAll: boolean, look: Look): string[][] {
  const named = safeNamer();
  const note = (warning: string): string[] =>
    wrap(printable(warning), look.width - 6).map(
      (line, index) => `${index ? '     ' : look.colors.yellow('Note:')} ${line}`,
    );
  return [
    convertedSection(plan, isDone, look, named),
    modulesSection(plan, isDone, look, named),
    keptSection(plan, listsAll, look, named),
    capped(plan.warnings, listsAll ? Infinity : MOST_LISTED, '', note),
    [...modulesOffer(plan, look), ...(plan.offers ?? []).flatMap((offer) => indented(offer, 0, look))],
  ];
}

/** What a plan would do, without a word on whether it was written. */
export function planSummary(plan: Plan, look: Look): string {
  return joined(sectionsOf(plan, false, false, look));
}

export function prettyReport(run: Run, look: Look): string {
  const { colors } = look;
  const { plan, mode, strict } = run;
  const named = safeNamer();
  const convertible =
    mode === 'check' ? plan.directives.filter(({ outcome }) => outcome === 'converted') : [];
  return joined([
    convertible.map((directive) => `${placeOf(directive, named)}  ${colors.dim(directive.transform)}`),
    ...sectionsOf(plan, mode === 'write', strict, look),
    closingSection(run, look),
  ]);
}
