// Finds the files that declare one name in ways whose order decides. The proof has its own, independent check.
import { groupBy, unique } from '../collections';
import type { Declaration, DeclarationKind, LoadedFile } from '../compiler/compiler';
import type { OrderRule } from './rules';

interface Declared {
  file: string;
  declaration: Declaration;
}

/** What a declaration says about one side of its name. Files that say different things must keep their order. */
interface Claim {
  side: 'type' | 'value' | 'container' | 'instance' | 'global' | 'head' | 'member';
  member?: string;
  says: string;
}

/** Layout and comments make no difference. */
const normalised = (text: string): string =>
  text
    .replace(
      /("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\*[^]*?\*\/|\/\/.*|[;,]/g,
      (_, literal?: string) => literal?.replaceAll("'", '"') ?? ' ',
    )
    .match(/"(?:\\.|[^"\\])*"|[\p{ID_Continue}$]+|\S/gu)
    ?.join(' ') ?? '';

/** The same words mean the same in two files, unless they name something of a file's own. */
function meaningOfWords(words: string, { file, declaration }: Declared): string {
  const text = normalised(words);
  const isOwn = text.includes('import ( ".') || text.split(' ').some((word) => declaration.locals.has(word));
  return isOwn ? `${text} in ${file}` : text;
}

function claimsOf(declared: Declared): Claim[] {
  const { kind, words, members, isTypesOnly } = declared.declaration;
  const text = meaningOfWords(words, declared);
  const whole = `${kind} ${text}`;
  const sides: Record<DeclarationKind, Partial<Record<Claim['side'], string>>> = {
    interface: { type: 'object', head: /extends|=/.test(text) ? text : undefined },
    class: { type: 'object', value: whole },
    enum: { type: 'enum', value: whole },
    type: { type: whole },
    variable: { value: whole, instance: 'variable' },
    function: { value: whole },
    // Only a namespace with values in it competes with a variable.
    namespace: { container: 'namespace', instance: isTypesOnly ? undefined : 'namespace' },
    module: { container: 'module' },
    shorthand: { container: 'shorthand' },
    // A UMD global merges with nothing: the first to load hides the others.
    umd: { global: declared.file },
    alias: { type: whole, value: whole, container: whole },
  };
  const said = Object.entries({ global: 'plain', ...sides[kind] }) as [Claim['side'], string | undefined][];
  return [
    ...said.flatMap(([side, says]) => (says === undefined ? [] : { side, says })),
    ...members.map(({ name, words }): Claim => ({
      side: 'member',
      member: name,
      says: meaningOfWords(words, declared),
    })),
  ];
}

/** Neighbours that say the same may swap. Tying each run of them to the run before holds all the rest. */
function rulesBetweenRuns(saidByFile: Map<string, string>, because: string): OrderRule[] {
  const runs: { says: string; files: string[] }[] = [];
  for (const [file, says] of saidByFile) {
    const last = runs.at(-1);
    if (last?.says === says) last.files.push(file);
    else runs.push({ says, files: [file] });
  }
  return runs.flatMap(({ files }, index) =>
    (runs[index - 1]?.files ?? []).flatMap((first) => files.map((second) => ({ first, second, because }))),
  );
}

function rulesForName(name: string, all: Declared[]): OrderRule[] {
  const claims = all.flatMap((declared) =>
    claimsOf(declared).map((claim) => ({ file: declared.file, claim })),
  );
  return [...groupBy(claims, ({ claim }) => `${claim.side} ${claim.member}`).values()].flatMap((rivals) => {
    const byFile = [...groupBy(rivals, ({ file }) => file)];
    const member = rivals[0]?.claim.member ?? '';
    return rulesBetweenRuns(
      new Map(byFile.map(([file, own]) => [file, unique(own.map(({ claim }) => claim.says)).join(';')])),
      `both declare ${name}${/^\w/.test(member) ? `.${member}` : ''}, differently`,
    );
  });
}

/** Of patterns with the same text before the star, the first that fits an import wins. */
function patternRules(all: Declared[]): OrderRule[] {
  const patterns = all.flatMap(({ file, declaration: { pattern } }) => (pattern ? { file, ...pattern } : []));
  return patterns.flatMap((second, index) =>
    patterns
      .slice(0, index)
      .filter(
        ({ file, prefix, suffix, body }) =>
          file !== second.file &&
          prefix === second.prefix &&
          (suffix.endsWith(second.suffix) || second.suffix.endsWith(suffix)) &&
          normalised(body) !== normalised(second.body),
      )
      .map(({ file }) => ({
        first: file,
        second: second.file,
        because: `both declare a module that matches "${second.prefix}*${second.suffix}"`,
      })),
  );
}

export function mergeRules(files: Iterable<LoadedFile>): OrderRule[] {
  const all = [...files].flatMap(({ path, declarations }) =>
    declarations.map((declaration) => ({ file: path, declaration })),
  );
  const shared = [...groupBy(all, ({ declaration }) => declaration.name)].filter(
    ([, declared]) => declared[0]?.file !== declared.at(-1)?.file,
  );
  const rules = [...patternRules(all), ...shared.flatMap(([name, declared]) => rulesForName(name, declared))];
  return [...new Map(rules.map((rule) => [`${rule.first}\0${rule.second}`, rule])).values()];
}
