import type { Transform } from '../src/plan/transform';
import { shellWord } from '../src/shell-words';
import { catalogue, selectTransforms } from '../transforms';
import type { Arguments } from './arguments';

export type ModeFlags = ['--write'] | ['--dry-run'] | ['--check'] | ['--check', '--strict'];

const NAME = 'triple-slash-codemod';
// "--no" keeps npx from downloading a package of that name.
const STARTERS: Record<string, string[]> = {
  npm: ['npx', '--no', '--'],
  pnpm: ['pnpm', 'exec'],
  yarn: ['yarn'],
};

/** Starts the tool as this run was started. Only a global install puts it on the user's own PATH. */
function starter(
  { npm_config_user_agent: agent = '', npm_lifecycle_event: script, npm_package_name: owner } = process.env,
): string[] {
  if (owner === NAME && script === 'start') return ['npm', 'start', '--'];
  return [...(STARTERS[agent.split('/')[0] ?? ''] ?? []), NAME];
}

function namesOf(transforms: Transform[]): string | undefined {
  const usual = selectTransforms();
  const names = (some: Transform[]): string[] => some.map(({ name }) => name);
  if (!usual.every((one) => transforms.includes(one))) return names(transforms).join(',');
  const further = transforms.filter((one) => !usual.includes(one));
  return further.length ? ['default', ...names(further)].join(',') : undefined;
}

/** The command that does, without a question, what the user chose. */
export function equivalentCommand(
  { session, allowWide, allowDirty, verifyWith }: Arguments,
  transforms: Transform[],
  mode: ModeFlags,
): string {
  const writes = mode[0] === '--write';
  const flag = (name: string, values: string | string[] | undefined): string[] =>
    [values ?? []].flat().flatMap((value) => [name, value]);
  const finishing = catalogue.filter(({ finishes }) => finishes);
  const isFinish = finishing.length > 0 && finishing.every((one) => transforms.includes(one));
  const named = isFinish ? transforms.filter((one) => !finishing.includes(one)) : transforms;
  const words = [
    ...starter(),
    ...(session.folder ? [session.folder] : []),
    ...mode,
    ...(isFinish && named.length ? ['--finish'] : []),
    ...flag('--transform', namesOf(named.length ? named : transforms)),
    ...flag('--prefer', session.prefer),
    ...flag('--project', session.projects),
    ...flag('--ignore', session.ignore),
    ...flag('--init', session.init),
    ...flag('--verify', session.verify),
    ...flag('--typescript', session.typescript),
    ...flag('--verify-with', writes ? verifyWith : []),
    ...(allowWide ? ['--allow-wide'] : []),
    ...(allowDirty && writes ? ['--allow-dirty'] : []),
  ];
  return words.map(shellWord).join(' ');
}
