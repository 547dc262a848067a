// Switches the rule against directives off for certain files, in the lint config.
import type { Changes } from '../changes/changes';
import { ConfigEditor } from '../changes/config-editor';
import { asWrittenIn } from '../edits/encoding';
import type { FileEdit, TextEdit } from '../edits/text-edits';
import { MigrationError } from '../errors';
import { isSourceFile } from '../file-kinds';
import { relative } from '../paths';
import { type Fields, fieldsOf, Unevaluated } from '../syntax/values';
import { ConfigFiles } from './config-files';
import { Linters } from './linters';
import type { Linting } from './linting';
import { yamlOverride } from './yaml-override';
import type * as ScriptOverride from './script-override';

// jscodeshift takes half a second to load, and few projects need it here.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const scriptOverride = (): typeof ScriptOverride => require('./script-override') as typeof ScriptOverride;

export interface Excuse {
  edits?: FileEdit[];
  configure?: (editor: ConfigEditor) => void;
}

function entryFor({ tool, folder, isFlat, rules }: Linting, files: string[]): Fields {
  const globs = files.map((file) => {
    const glob = relative(folder, file).replace(/[\\*?[\]{}]|^[!#]|(?<=[@+!])\(/g, '\\$&');
    // In `overrides`, a bare name would match in every folder.
    return isFlat || tool === 'biome' || glob.includes('/') ? glob : `./${glob}`;
  });
  if (tool !== 'biome') {
    return { files: globs, rules: Object.fromEntries(rules.map(({ name }) => [name, 'off'])) };
  }
  const [, group = '', rule = ''] = rules[0]?.name.split('/') ?? [];
  return { includes: globs, linter: { rules: { [group]: { [rule]: 'off' } } } };
}

const isListHelper = (value: unknown): boolean =>
  value instanceof Unevaluated && /\.(config|extends|concat)\(\)$/.test(value.name);

function draft(linting: Linting, entry: Fields, changes: Changes): Excuse {
  const { config: file, isFlat = false } = linting;
  const { text = '{}', encoding = 'utf8' } = changes.decoded(file) ?? {};
  const inFile = (edits: TextEdit[]): Excuse => ({
    edits: edits.map((edit) => ({
      ...edit,
      file,
      text: edit.start === edit.end ? asWrittenIn(encoding, edit.text) : edit.text,
    })),
  });
  const config = new ConfigFiles(changes).read(file);
  if (isSourceFile(file)) {
    return inFile(
      scriptOverride().scriptOverride(file, text, entry, {
        isFlat,
        isArray: Array.isArray(config) || isListHelper(config),
      }),
    );
  }
  if (!/\.jsonc?$/.test(file) && !/^\s*[{/]/.test(text)) return inFile(yamlOverride(text, entry));
  const keys = [...(file.endsWith('/package.json') ? ['eslintConfig'] : []), 'overrides'];
  const old = keys.reduce((value, key) => fieldsOf(value)[key], config);
  return {
    configure: (editor) =>
      Array.isArray(old) ? editor.set(file, [...keys, old.length], entry) : editor.set(file, keys, [entry]),
  };
}

/** `undefined` for a config with a syntax error, which reading it has passed over. */
function attempt(linting: Linting, files: string[], changes: Changes): [Excuse, Changes] | undefined {
  try {
    const drafted = draft(linting, entryFor(linting, files), changes);
    const editor = new ConfigEditor(changes.withEdits(drafted.edits ?? []));
    drafted.configure?.(editor);
    return [drafted, editor.changes];
  } catch (error) {
    if (error instanceof MigrationError || (error as Error).name === 'SyntaxError') return undefined;
    throw error;
  }
}

/** `undefined` unless the edited config, read again, has the rules off for the files. */
export function excuse(linting: Linting, files: string[], changes: Changes): Excuse | undefined {
  const [drafted, edited = changes] = attempt(linting, files, changes) ?? [];
  const linters = new Linters(edited);
  const isOff = (file: string): boolean =>
    linters
      .of(file)
      .some(
        ({ tool, rules, unread }) =>
          tool === linting.tool &&
          !unread &&
          !rules.some(({ name }) => linting.rules.some((rule) => rule.name === name)),
      );
  return files.every(isOff) ? drafted : undefined;
}
