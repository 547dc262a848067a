// Which files could notice that their program has lost others. Only those need the type checker.
import { groupBy } from '../collections';
import type { LoadedFile, Program } from '../compiler/compiler';
import { type Usage, usageFinder } from '../projects/globals';
import { readTextOrEmpty } from '../workspace/read';
import { wordFinder } from '../workspace/words';

/** One line of a lib, which declares one thing. `owner` is the interface or namespace that it opens or stands in. */
interface LibLine {
  owner: string;
  name: string | undefined;
  text: string;
  isMember: boolean;
}

const TOP_LEVEL = /^(?:declare )?(?:var|const|let|function|class|namespace|interface|type) ([\w$]+)/;
const MEMBER =
  /^ +(?:(?:readonly|get|set|var|const|function|interface|type) )?"?([\w$-]+)"?\??(?:[(<:]| [={e])/;

function linesOf({ path }: LoadedFile): LibLine[] {
  let owner = '';
  return (readTextOrEmpty(path).match(/^ *[^\s/*}].*/gm) ?? []).map((text) => {
    const isMember = text.startsWith(' ');
    const name = (isMember ? MEMBER : TOP_LEVEL).exec(text)?.[1];
    if (!isMember) owner = name ?? '';
    return { owner, name, text, isMember };
  });
}

/** Rival libs repeat most of each other, so only the lines count that no remaining lib has. */
function usageOfLibs(lost: LoadedFile[], remaining: LoadedFile[]): Usage {
  const kept = groupBy(lost.length ? remaining.flatMap(linesOf) : [], ({ owner }) => owner);
  const gone = lost
    .flatMap(linesOf)
    .filter(({ owner, text }) => !kept.get(owner)?.some((one) => one.text === text));
  const heads = gone.filter(({ isMember }) => !isMember);
  // The members of a type that goes whole are reached only by its name, unless a remaining type inherits them.
  const bases = heads.flatMap(({ owner, text }) =>
    kept.has(owner) ? (/^interface .* extends (.*)/.exec(text)?.[1]?.match(/[\w$]+/g) ?? []) : [],
  );
  const members = gone.filter(
    ({ isMember, owner }) => isMember && (kept.has(owner) || bases.includes(owner)),
  );
  return {
    names: [
      ...heads.flatMap(({ name }) => name ?? []),
      ...members.flatMap(({ name, owner }) => (name ? [] : owner)),
    ],
    members: members.flatMap(({ name }) => name ?? []),
    isWordless: false,
  };
}

/** `undefined` where that could be any file. The two programs have the same options. */
export function filesThatMayNotice(before: Program, after: Program): string[] | undefined {
  const [old, remaining] = [[...before.files.values()], [...after.files.values()]];
  if (remaining.some(({ path }) => !before.files.has(path))) return undefined;
  const lost = old.filter(({ path }) => !after.files.has(path));
  const libsIn = (files: LoadedFile[]): LoadedFile[] => files.filter(({ isLib }) => isLib);
  const usages = [
    usageOfLibs(libsIn(lost), libsIn(remaining)),
    ...lost.filter(({ isLib }) => !isLib).map(usageFinder(old)),
  ];
  if (usages.some(({ isWordless }) => isWordless)) return undefined;
  const [names, members] = [usages.flatMap((one) => one.names), usages.flatMap((one) => one.members)];
  const searched = remaining.filter(({ isLib }) => !isLib).map(({ path }) => path);
  return wordFinder(searched, [...names, ...members]).filesWith(names, members);
}
