// Choosing and previewing at a terminal.
import fs from 'node:fs';
import { groupBy, once, sameItems } from '../src/collections';
import { causeOf, MigrationError } from '../src/errors';
import { isSourceFile } from '../src/file-kinds';
import { shown } from '../src/paths';
import { pendingInstalls } from '../src/plan/installs';
import { ALLOW_WIDE } from '../src/plan/obstacles';
import type { Plan } from '../src/plan/plan';
import type { Session } from '../src/plan/session';
import type { Selection } from '../src/plan/stage';
import type { Transform } from '../src/plan/transform';
import { diffForReading } from '../src/report/diff';
import { patchReport } from '../src/report/patch';
import { doneLine, planSummary } from '../src/report/pretty';
import { counted, printable } from '../src/report/text';
import { describeUncommitted } from '../src/write/git-guard';
import { catalogue, selectTransforms } from '../transforms';
import { type Arguments, version } from './arguments';
import { equivalentCommand } from './equivalent-command';
import { offerChecks } from './offer-checks';
import { printReport } from './output';
import { askText, type Choice, choose, chooseMany, confirm } from './prompts';
import { review } from './review';
import { reviewProjects } from './review-projects';
import { colorsFor, lookOf, print } from './terminal';

const SKIPPED = 'The file was skipped in the review. Run again to convert it.';
const MOST_CONFIG_LINES = 40;
const MOST_WIDE_EDITS = 5;

const colors = colorsFor(process.stdout);
const say = (text: string): void => print(process.stdout, `${text}\n`);

function describeFindings({ directives }: Plan): string {
  const kinds = [...groupBy(directives, ({ kind }) => kind)]
    .map(([kind, some]) => `${some.length} ${kind}`)
    .join(', ');
  const kept = directives.filter(({ outcome }) => outcome === 'kept').length;
  const files = new Set(directives.map(({ path }) => path)).size;
  return `${colors.bold(`Found ${counted(directives.length, 'directive')} in ${counted(files, 'file')}`)} (${kinds}).\n${directives.length - kept} can go, ${kept} would stay.\n`;
}

/** How many files, projects or directives the transform takes in the plan. */
function countFor(
  { form, name }: Transform,
  { changes, directives, modules = [], scriptProjects = [], furtherEdits = [] }: Plan,
): number {
  if (form === 'edits') {
    const own = furtherEdits.filter(({ transform }) => transform === name);
    return own.reduce((sum, edit) => sum + (edit.directives || edit.files.length), 0);
  }
  if (form === 'file') return changes.filter(({ action }) => action === 'delete').length;
  if (form === 'project') return modules.length + scriptProjects.length;
  return directives.filter(({ transform }) => transform === name).length;
}

/** The transforms that apply here, each with what it does in `plan`, or could do if it were asked to. */
async function checklistFor(
  session: Session,
  plan: Plan,
  { transforms: selected, allowWide }: Selection,
): Promise<Choice<Transform>[]> {
  // Only a plan tells what an edit of other files would free, and one serves for all of them.
  const withAllEdits = once(() => {
    const transforms = catalogue.filter(
      (one) => one.form === 'edits' || (selected.includes(one) && one.form !== 'project'),
    );
    return session.plan({ transforms, allowWide });
  });
  const reachOf = async (transform: Transform): Promise<number> =>
    transform.form === 'edits' ? countFor(transform, await withAllEdits()) : session.reachOf(transform);
  const choices: Choice<Transform>[] = [];
  for (const transform of catalogue) {
    const checked = selected.includes(transform);
    const planned = countFor(transform, plan);
    const possible = planned || (checked && transform.form !== 'import' ? 0 : await reachOf(transform));
    if (!possible) continue;
    const label = `${transform.name} (${planned || !checked ? possible : `fallback for ${possible}`})`;
    const room = (process.stdout.columns || 80) - label.length - 6;
    const description =
      transform.description.length > room
        ? `${transform.description.slice(0, Math.max(room - 1, 0))}…`
        : transform.description;
    choices.push({
      name: `${label}  ${colors.dim(description)}`,
      short: transform.name,
      value: transform,
      checked,
    });
  }
  return choices;
}

async function chooseTransforms(choices: Choice<Transform>[], selected: Transform[]): Promise<Transform[]> {
  const picked = await chooseMany('Which transforms?', choices);
  // What wasn't offered keeps its setting, unless the user has turned something off that it would then take over.
  const isUntouched = choices.every(({ value, checked }) => !checked || picked.includes(value));
  const isOffered = (transform: Transform): boolean => choices.some(({ value }) => value === transform);
  return catalogue.filter(
    (transform) =>
      picked.includes(transform) || (isUntouched && !isOffered(transform) && selected.includes(transform)),
  );
}

/** Modules need a bundler, so the build is part of their conversion. */
async function askAboutBuild(chosen: Transform[], plan: Plan): Promise<Transform[]> {
  const rewritesBuilds = (one: Transform): boolean => one.form === 'edits' && Boolean(one.rewritesBuilds);
  const makesModules = chosen.some((one) => one.form === 'project' && countFor(one, plan));
  if (!makesModules || chosen.some(rewritesBuilds)) return chosen;
  say('As modules, the files need a bundler to become one script again.');
  const isWanted = await confirm('Rewrite the build too, so that it still makes the bundle?', true);
  return catalogue.filter((one) => chosen.includes(one) || (isWanted && rewritesBuilds(one)));
}

async function askForWideEdits({ directives }: Plan): Promise<boolean> {
  const wide = directives.filter(({ reason }) => reason === 'wide-edit');
  if (!wide.length) return false;
  say(colors.bold(`${counted(wide.length, 'directive')} can go only by an edit that reaches further:`));
  for (const [message, [first, ...others]] of [...groupBy(wide, (one) => one.message)].slice(
    0,
    MOST_WIDE_EDITS,
  )) {
    const place = `${shown(first?.path ?? '')}:${first?.line}${others.length ? ` and ${others.length} more` : ''}`;
    say(`  ${printable(place)}\n    ${colors.dim(printable(message.replace(ALLOW_WIDE, '').trim()))}`);
  }
  return confirm('Make those edits too?', false);
}

function showConfigChanges({ changes, explanations = {} }: Plan): void {
  const lines = changes
    .filter(({ path }) => !isSourceFile(path) || explanations[path])
    .flatMap((change) => [
      colors.bold(printable(shown(change.path))),
      ...diffForReading(change, colors, process.stdout.columns || 80),
      '',
    ]);
  const hidden = lines.length - MOST_CONFIG_LINES;
  if (lines.length) {
    say(
      [
        ...lines.slice(0, MOST_CONFIG_LINES),
        ...(hidden > 0
          ? [colors.dim(`… ${counted(hidden, 'more line')}; save the patch to see all`), '']
          : []),
      ].join('\n'),
    );
  }
}

async function savePatch(plan: Plan): Promise<void> {
  const file = await askText(
    'Save the patch as',
    'triple-slash.patch',
    (name) => !fs.existsSync(name) || 'That file exists. Choose another name.',
  );
  try {
    fs.writeFileSync(file, patchReport(plan), { flag: 'wx' });
  } catch (error) {
    throw new MigrationError(`${file}: cannot be written: ${causeOf(error)}.`);
  }
  say(`\nSaved ${printable(file)}. Apply it with git apply; no other file was written.`);
}

export async function interact(
  session: Session,
  given: Arguments,
  write: (plan: Plan, chosen: Arguments) => Promise<void>,
): Promise<void> {
  const report = (plan: Plan): Promise<void> =>
    printReport({ plan, mode: 'dry-run', strict: false, version }, 'pretty');
  const initial = selectTransforms(given.transforms, given.finish);
  let plan = await session.plan({ transforms: initial, allowWide: given.allowWide });
  const allowWide = given.allowWide || (await askForWideEdits(plan));
  const args = { ...given, allowWide };
  if (allowWide !== given.allowWide) plan = await session.plan({ transforms: initial, allowWide });
  const checklist = await checklistFor(session, plan, { transforms: initial, allowWide });
  if (!checklist.length && !plan.changes.length) return report(plan);

  if (plan.directives.length) say(describeFindings(plan));
  const chosenOnes = checklist.length ? await chooseTransforms(checklist, initial) : initial;
  const transforms = await askAboutBuild(chosenOnes, plan);
  if (!sameItems(transforms, initial)) plan = await session.plan({ transforms, allowWide });
  say('');
  if (!plan.changes.length) return report(plan);
  const sayCommand = (mode: '--write' | '--dry-run', chosen = args): void =>
    say(`\nThe same without questions:\n  ${printable(equivalentCommand(chosen, transforms, [mode]))}`);

  say(planSummary(plan, lookOf(process.stdout)));
  // Said early, so that no review is in vain.
  const dirty = !args.allowDirty && describeUncommitted(plan.changes.map(({ path }) => path));
  if (dirty) {
    say(
      `${colors.yellow('Note:')} ${printable(dirty)} That will stop the write: commit first, or pass --allow-dirty.\n`,
    );
  }
  const action = await choose('What next?', [
    { name: 'Apply all', value: 'apply' },
    { name: 'Review file by file', value: 'review' },
    { name: 'Save the patch', value: 'save' },
    { name: 'Quit', value: 'quit' },
  ]);
  if (action === 'save') await savePatch(plan);
  if (action === 'quit') say('\nNothing was written.');
  if (action === 'save' || action === 'quit') return sayCommand(action === 'save' ? '--dry-run' : '--write');

  const declinedProjects = action === 'review' ? await reviewProjects(plan) : [];
  const left = (plan.modules ?? [])
    .filter(({ config }) => declinedProjects.includes(config))
    .flatMap(({ files }) => files);
  const skipped = action === 'review' ? [...left, ...(await review(plan))] : [];
  if (skipped.length) {
    const reviewed = new Set(plan.changes.map(({ path }) => path).filter((path) => !skipped.includes(path)));
    // A file that was never shown must not change either, although the smaller plan might now find a way.
    const others = [
      ...plan.directives.map(({ path }) => path).filter((path) => !reviewed.has(path)),
      ...skipped,
    ];
    const earlier = plan.directives;
    plan = await session.plan({
      transforms,
      allowWide,
      declinedProjects,
      declined: new Map(others.map((path) => [path, SKIPPED])),
    });
    plan.directives = plan.directives.map((now, index) =>
      now.outcome === 'kept' && earlier[index]?.outcome === 'kept'
        ? { ...earlier[index], marked: now.marked }
        : now,
    );
  }
  if (!plan.changes.length) return report(plan);
  say('');
  showConfigChanges(plan);
  if (action === 'review') say(planSummary(plan, lookOf(process.stdout)));
  // A build that lacks its bundler could only fail.
  const verifyWith =
    args.verifyWith.length || pendingInstalls(plan.modules).length
      ? args.verifyWith
      : await offerChecks(plan.target);
  if (!(await confirm(`Write ${counted(plan.changes.length, 'file')}?`))) {
    return say('\nNothing was written.');
  }
  const chosen = { ...args, verifyWith };
  await write(plan, chosen);
  say(`\n${doneLine({ plan, verifiedWith: verifyWith }, colors)}`);
  if (!skipped.length) sayCommand('--write', chosen);
}
