import { flagNotUnderstood, notUnderstood } from '../../src/readers/known-options';
import { Unevaluated, UNKNOWN } from '../../src/syntax/values';
import { summaryOf } from './support';

const KNOWN = { modelled: 'include --project', entries: 'input', harmless: 'cache --env' };
const computed = new Unevaluated('');

test.each([
  [{ include: ['src'], input: computed, cache: computed, other: undefined }, undefined],
  [{ other: false }, 'its option `other`'],
  [{ include: ['src', `${UNKNOWN}/a`] }, 'the value of its option `include`'],
  [{ [UNKNOWN]: computed }, 'a computed part of its options'],
  [computed, 'a computed part of its options'],
])('what is not understood of %j', (settings, doubt) => {
  expect(notUnderstood(settings, KNOWN)).toBe(doubt);
});

test.each([
  [['--project', 'a.json', '--env.MODE=1', '--', '--theirs'], undefined],
  [['--fast'], 'its option `--fast`'],
  [[`--project=${UNKNOWN}`], 'the value of its option `--project`'],
])('what is not understood of the flags %j', (args, doubt) => {
  expect(flagNotUnderstood(args, KNOWN)).toBe(doubt);
});

test.each([
  ['a condition', "const file = process.env.CI ? 'src/a.ts' : 'src/b.ts';"],
  ['an if', "let file = 'src/b.ts'; if (process.env.CI) file = 'src/a.ts';"],
  ['an else', "let file; if (!process.env.CI) { file = 'src/b.ts'; } else { file = 'src/a.ts'; }"],
])('a build script with %s is read both ways', (_, code) => {
  const script = `${code}\nrequire('child_process').execSync('tsc ' + file);`;
  expect(summaryOf({ 'build.js': script })).toEqual(['tsc: src/a.ts', 'tsc: src/b.ts']);
});
