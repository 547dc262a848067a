// Completes a draft with the edits of the configs, and hands it to the proof.
import type { Changes } from '../changes/changes';
import { ConfigEditor } from '../changes/config-editor';
import type { ConfigFile } from '../changes/config-file';
import { extendsChain } from '../changes/config-options';
import { whyReadOnly } from '../changes/read-only';
import type { BundledPrograms } from '../compiler/bundled';
import type { ModulesDraft } from './draft';
import { editsBetweenWords } from './formatting/edits';
import { convertConfigs, type OldTarget } from './layout/configs';
import type { ModulesObstacle } from './outcome';
import { prove } from './proof';
import { offsetsFor } from './proof/comparison';
import { inTurns } from './proof/turns';
import type { ModulesRequest } from './request';
import type { Unit } from './unit';

export interface Attempt {
  changes: Changes;
  changed: string[];
  faults: ModulesObstacle[];
  /** The projects with errors that they had before too. */
  failing: Set<Unit>;
  oldTarget: OldTarget;
}

/** What strict mode or a module's grammar rejects. Such an error is no consequence of another obstacle. */
const isSyntaxError = (code: number): boolean => code < 2000 || code === 18012;

function editConfigs(
  { layout, created, directives, changes }: ModulesDraft,
  { projects }: ModulesRequest,
  oldTarget: OldTarget,
): ConfigEditor {
  const { units, scripts } = layout.analysis;
  const isOurs = (base: ConfigFile): boolean =>
    !whyReadOnly(base.path, changes) &&
    projects.every(
      (one) =>
        units.some(({ project }) => project === one) ||
        extendsChain(one.config).every(({ path }) => path !== base.path),
    );
  const editor = new ConfigEditor(changes);
  const configs = projects.map(({ config }) => config);
  convertConfigs(editor, units, configs, {
    root: changes.workspace.root,
    isOurs,
    created,
    orphansOf: directives.orphansOf,
    oldTarget,
    usesUmdGlobal: (unit) => unit.scripts.some((file) => scripts.get(file)?.usesUmdGlobal),
  });
  return editor;
}

export function attempt(
  draft: ModulesDraft,
  request: ModulesRequest,
  programs: BundledPrograms,
  oldTarget: OldTarget,
): Attempt {
  const { layout, created, obstacles, formatted } = draft;
  const { units } = layout.analysis;
  const configs = editConfigs(draft, request, oldTarget);
  const readOnly = request.projects.flatMap(({ config: { path }, readOnly: message }) =>
    message && configs.edited.includes(path) ? { path, line: 1, message } : [],
  );
  const sources = new Map([...draft.sources, ...created.texts]);
  const changes = configs.changes.with([...sources, ...(formatted ?? [])]);
  const overlays = { before: draft.changes.overlay(), after: changes.overlay() };
  const offsetsIn = offsetsFor(draft.edits, (file) => {
    const text = formatted?.get(file);
    return text === undefined ? undefined : editsBetweenWords(sources.get(file) ?? '', text);
  });
  const known = new Set(obstacles.map(({ path, line }) => `${path}:${line}`));

  const failing = new Set<Unit>();
  const faults = units.flatMap((unit) => {
    const { project, program: before, scripts } = unit;
    const shared = new Set(units.flatMap((other) => (other === unit ? [] : other.scripts)));
    const subject = {
      config: project.config.path,
      before,
      scripts,
      shared,
      entry: created.entries.get(unit),
      offsetsIn,
    };
    const judge = { ...overlays, compiler: project.compiler };
    return inTurns<ModulesObstacle>(unit, programs, changes, (after, turn) => {
      const { errors, names, order, surface, failsAlready } = prove({ ...subject, after, turn }, judge);
      if (failsAlready) failing.add(unit);
      // Beside a known obstacle the draft is bound to be wrong, and most of its faults would only repeat that.
      if (known.size) {
        return errors.filter(({ code, path, line }) => isSyntaxError(code) && !known.has(`${path}:${line}`));
      }
      return [...errors, ...names, ...order, ...surface];
    });
  });
  return {
    changes,
    changed: [...sources.keys(), ...configs.edited],
    faults: [...readOnly, ...faults],
    failing,
    oldTarget,
  };
}
