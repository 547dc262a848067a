// Completes a draft with the edits of the configs, and hands it to the proof.
import type { BundledPrograms } from '../compiler/bundled';
import type { ConfigFile } from '../workspace/config-file';
import { chainOf } from '../workspace/config-lists';
import type { Draft } from './draft';
import { ConfigEditor } from './layout/config-editor';
import { convertConfigs, type OldTarget } from './layout/configs';
import type { ModulesObstacle } from './outcome';
import { prove } from './proof';
import { offsetsFor } from './proof/comparison';
import type { ModulesRequest } from './request';
import type { Texts } from './texts';

export interface Attempt {
  texts: Texts;
  changed: string[];
  faults: ModulesObstacle[];
  oldTarget: OldTarget;
}

/** What strict mode or a module's grammar rejects. Such an error is no consequence of another obstacle. */
const isSyntaxError = (code: number): boolean => code < 2000 || code === 18012;

function editConfigs(
  { layout, created, directives, texts, whyReadOnly }: Draft,
  { projects }: ModulesRequest,
  oldTarget: OldTarget,
): Map<string, string> {
  const { units, scripts } = layout.analysis;
  const isOurs = (base: ConfigFile): boolean =>
    !whyReadOnly(base.path) &&
    projects.every(
      (one) =>
        units.some(({ project }) => project === one) ||
        chainOf(one.config).every(({ path }) => path !== base.path),
    );
  const editor = new ConfigEditor(texts.read, isOurs);
  const configs = projects.map(({ config }) => config);
  convertConfigs(editor, units, configs, {
    created,
    orphansOf: directives.orphansOf,
    oldTarget,
    usesUmdGlobal: (unit) => unit.scripts.some((file) => scripts.get(file)?.usesUmdGlobal),
  });
  return editor.texts;
}

export function attempt(
  draft: Draft,
  request: ModulesRequest,
  programs: BundledPrograms,
  oldTarget: OldTarget,
): Attempt {
  const { layout, created, obstacles } = draft;
  const { units } = layout.analysis;
  const configs = editConfigs(draft, request, oldTarget);
  const readOnly = request.projects.flatMap(({ config: { path }, readOnly: message }) =>
    message && configs.has(path) ? { path, line: 1, message } : [],
  );
  const changed = new Map([...draft.sources, ...created.texts, ...configs]);
  const texts = draft.texts.with(changed);
  const overlays = { before: draft.texts.overlay(), after: texts.overlay() };
  const offsetsIn = offsetsFor(draft.edits);
  const known = new Set(obstacles.map(({ path, line }) => `${path}:${line}`));

  const faults = units.flatMap((unit) => {
    const { project, program: before, scripts } = unit;
    const config = project.config.path;
    const after = programs.open(config, texts.read, texts.created);
    const shared = new Set(units.flatMap((other) => (other === unit ? [] : other.scripts)));
    const comparison = {
      config,
      before,
      after,
      scripts,
      shared,
      entry: created.entries.get(unit),
      offsetsIn,
    };
    const { errors, names, order, surface } = prove(comparison, { ...overlays, compiler: project.compiler });
    // Beside a known obstacle the draft is bound to be wrong, and most of its faults would only repeat that.
    if (known.size) {
      return errors.filter(({ code, path, line }) => isSyntaxError(code) && !known.has(`${path}:${line}`));
    }
    return [...errors, ...names, ...order, ...surface];
  });
  return { texts, changed: [...changed.keys()], faults: [...readOnly, ...faults], oldTarget };
}
