import fc from 'fast-check';
import ts from 'typescript';
import { setValue } from '../../src/edits/jsonc';
import { runs, TIMEOUT } from './runs';

const names = fc.array(fc.constantFrom('a', 'b', 'c', 'd/e f', 'g"h', '//i', 'é', ']', 'x'.repeat(130)), {
  maxLength: 5,
});
const gaps = fc.infiniteStream(
  fc.constantFrom(
    '',
    ' ',
    ' ',
    '\n',
    '\n  ',
    '\n\t',
    '\r\n  ',
    ' /*#*/',
    ' //#\n  ',
    '\n  //#\n  ',
    '/*#\n*/',
  ),
);
const config = fc.record(
  {
    extends: fc.constant('./base'),
    compilerOptions: fc.record({ strict: fc.boolean(), types: fc.option(names) }, { requiredKeys: [] }),
    files: names,
    include: names,
  },
  { requiredKeys: [] },
);

/** JSON with white space and numbered comments between all its tokens. */
function scatter(value: unknown, gap: () => string, trailingCommas: boolean): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = (one: unknown) => scatter(one, gap, trailingCommas);
  const children = Array.isArray(value)
    ? value.map(inner)
    : Object.entries(value).map(([key, one]) => `"${key}":${gap()}${inner(one)}`);
  const body =
    children.map((child) => gap() + child + gap()).join(',') +
    (trailingCommas && children.length ? ',' : '') +
    gap();
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

test(
  'a config edit sets its list, and keeps every comment and every other value',
  () => {
    fc.assert(
      fc.property(
        config,
        gaps,
        fc.boolean(),
        fc.constantFrom(['files'], ['compilerOptions', 'types']),
        fc.option(names, { nil: undefined }),
        (value, stream, trailingCommas, keys, list) => {
          let count = 0;
          const before = scatter(
            value,
            () => stream.next().value.replace('#', () => `#${count++};`),
            trailingCommas,
          );
          const after = setValue(before, keys, list);

          const expected = JSON.parse(JSON.stringify(value));
          if (keys.length === 1) expected.files = list;
          else if (list || expected.compilerOptions) {
            expected.compilerOptions = { ...expected.compilerOptions, types: list };
          }
          expect(ts.parseConfigFileTextToJson('tsconfig.json', after)).toEqual({ config: expected });
          const comments = (text: string) => (text.match(/#\d+;/g) ?? []).sort();
          expect(comments(after)).toEqual(comments(before));
        },
      ),
      runs(1000),
    );
  },
  TIMEOUT,
);
