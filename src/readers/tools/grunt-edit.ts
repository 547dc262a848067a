// Rewrites the text of a grunt-ts target.
import { printed, Verbatim, withProperties } from '../../changes/script-edits';
import type { FileEdit } from '../../edits/text-edits';
import { type Fields, fieldsOf, isKnown, textOf } from '../../syntax/values';
import { type Written, writtenAs } from '../../syntax/written';
import type { Repository } from '../repository';
import { passedAs } from './grunt-options';
import type { GruntTarget } from './grunt-tasks';

/** A compiler option, with the place that gives its value. */
export interface Setting {
  name: string;
  value: unknown;
  place?: Written;
}

export const LISTS = ['src', 'files'];
export const OUTPUT_KEYS = ['dest', 'outDir', 'out'];

/** Flags as one expression, in which templates and names stay in force. */
function flagsCode(old: Written | undefined, settings: Setting[], target: Written): Verbatim {
  const partOf = (place: Written): string | Written =>
    place.node.type === 'StringLiteral' ? place.node.value : place;
  const parts = settings.flatMap(({ name, value, place }) => {
    const quote = isKnown(textOf(value)) && !/\s/.test(textOf(value)) ? '' : '"';
    return value === true
      ? ` --${name}`
      : [` --${name} ${quote}`, place && typeof value === 'string' ? partOf(place) : textOf(value), quote];
  });
  const joined = [...(old ? [partOf(old)] : []), ...parts].reduce<(string | Written)[]>((all, part) => {
    const last = all.at(-1);
    if (typeof part === 'string' && typeof last === 'string') return [...all.slice(0, -1), last + part];
    return part === '' ? all : [...all, all.length || typeof part !== 'string' ? part : part.trimStart()];
  }, []);
  const codeOf = (part: string | Written): string => {
    if (typeof part === 'string') return printed(part, target);
    return /^(Conditional|Logical)Expression$/.test(part.node.type) ? `(${part.text})` : part.text;
  };
  return new Verbatim(joined.map(codeOf).join(' + '));
}

/** Whether a template such as `<%= ts.app.src %>` needs the key to stay. */
export function isReadElsewhere({ name, site }: GruntTarget, key: string, repository: Repository): boolean {
  const target = name.replace(/\W/g, '.');
  return new RegExp(`\\bts\\.(${target}\\.)?${key}\\b`).test(repository.textOf(site.file));
}

/** The options of the task go too, where it has no other target. */
export function editTarget(
  found: GruntTarget & { isOld: boolean },
  written: Written,
  tsconfig: Fields,
  flagged: Setting[],
  repository: Repository,
): FileEdit[] | undefined {
  const { task, target, isOld } = found;
  const stays = (key: string): boolean => isReadElsewhere(found, key, repository);
  const spentIn = (holder: Fields): Fields => {
    const isOwn = writtenAs(holder.options)?.isShared === false && !stays('options');
    const keys = Object.keys(fieldsOf(holder.options)).filter((key) => isOwn && passedAs(key, isOld));
    return Object.fromEntries(keys.map((key) => [key, undefined]));
  };
  const changed = (holder: Fields, object: Written, own: Fields, options: Fields): FileEdit[] => {
    const old = writtenAs(holder.options);
    const left = Object.entries({ ...fieldsOf(holder.options), ...options }).filter(
      ([, one]) => one !== undefined,
    );
    if (!old || !left.length) {
      return withProperties(object, { ...own, options: left.length ? options : undefined });
    }
    return [...withProperties(object, own), ...withProperties(old, options)];
  };
  if (target.options && writtenAs(target.options)?.isShared !== false) {
    if (flagged.length) return undefined;
    return withProperties(written, { ...withoutLists(stays), tsconfig });
  }
  const old = placeOf(found, 'additionalFlags');
  const flags = flagged.length ? { additionalFlags: flagsCode(old, flagged, written) } : {};
  const isAlone = Object.keys(task).every((key) => key === 'options' || key === found.name);
  const around = isAlone && writtenAs(task.options) && writtenAs(task);
  return [
    ...changed(target, written, { ...withoutLists(stays), tsconfig }, { ...spentIn(target), ...flags }),
    ...(around ? changed(task, around, {}, spentIn(task)) : []),
  ];
}

const withoutLists = (stays: (key: string) => boolean): Fields =>
  Object.fromEntries([...LISTS, ...OUTPUT_KEYS.filter((key) => !stays(key))].map((key) => [key, undefined]));

export const placeOf = ({ target, task }: GruntTarget, option: string): Written | undefined =>
  writtenAs((option in fieldsOf(target.options) ? target : task).options)?.property(option);
