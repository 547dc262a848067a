// Grunt fills `<%= paths.src %>` in from its own config.
import { type Fields, fieldsOf, type Unevaluated, isFields, textOf } from './values';

const TEMPLATE = /<%[=-]\s*(.*?)\s*%>/g;
const WHOLE = /^<%=\s*([\w.$]+)\s*%>$/;
const DEEPEST = 6;

function filled(text: string, config: Fields, depth: number): unknown {
  const lookUp = (path: string): unknown => {
    const found =
      depth < DEEPEST ? path.split('.').reduce<unknown>((at, key) => fieldsOf(at)[key], config) : undefined;
    const fill = (value: unknown): unknown =>
      typeof value === 'string' ? filled(value, config, depth + 1) : value;
    return Array.isArray(found) ? found.map(fill) : fill(found);
  };
  // A template that is the whole string may stand for a list.
  const whole = WHOLE.exec(text)?.[1];
  const value = whole && lookUp(whole);
  return Array.isArray(value) ? value : text.replace(TEMPLATE, (_, path: string) => textOf(lookUp(path)));
}

/** Fills in the strings of the objects in place, and moves each one's line along. */
export function fillTemplates(objects: Fields[], calls: Unevaluated[], lines: Map<unknown, number[]>): void {
  const config = fieldsOf(calls.find(({ name }) => /\.(initConfig|config\.init)\(\)$/.test(name))?.args[0]);
  const fill = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(fill);
    if (typeof value !== 'string' || !value.includes('<%')) return value;
    const result = filled(value, config, 0);
    if (!lines.has(result)) lines.set(result, lines.get(value) ?? []);
    return result;
  };
  for (const object of objects) {
    for (const [key, value] of Object.entries(object)) if (!isFields(value)) object[key] = fill(value);
  }
}
