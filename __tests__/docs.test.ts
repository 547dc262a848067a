// The examples in the docs are run, and must give what they show.
import path from 'node:path';
import { applyPlan, planMigration } from '../src';
import { catalogue } from '../transforms';
import { type Files, makeFolder, read, REPOSITORY, tree } from './support/folder';
import { cli, outcomes } from './support/migrate';
import { dependency } from './support/samples';

const page = (name: string) => read(path.join(REPOSITORY, name));

/** A `diff` block shows whole files, each under a line `--- NAME`. */
function exampleIn(text: string) {
  const [before, after]: Record<string, string>[] = [{}, {}];
  for (const file of /```diff\n([^]*?)```/.exec(text)![1].split(/^--- /m).slice(1)) {
    const [heading, ...lines] = file.trimEnd().split('\n');
    const side = (other: string) =>
      lines
        .filter((line) => !line.startsWith(other))
        .map((line) => `${line.slice(1)}\n`)
        .join('');
    const [, name, state] = /^(.*?)(?: \((new|deleted)\))?$/.exec(heading)!;
    if (state !== 'new') before[name] = side('+');
    if (state !== 'deleted') after[name] = side('-');
  }
  return { before, after };
}

const sectionsOf = (name: string) =>
  page(name)
    .split(/^## /m)
    .slice(1)
    .filter((section) => section.includes('```diff'))
    .map((section) => [section.split('\n')[0], section]);

const INSTALLED: Files = {
  ...dependency('@types/node', 'NODE'),
  ...dependency('vite/client', 'VITE'),
  ...dependency('jest-dom', 'MATCHERS', 'module'),
};

async function expectExample(text: string, transforms: string[], unshown: Record<string, string> = {}) {
  const { before, after } = exampleIn(text);
  makeFolder({ ...INSTALLED, ...unshown, ...before });
  await applyPlan(await planMigration({ transforms }));
  expect(tree()).toEqual({ ...unshown, ...after });
}

test('the example in the README', () =>
  expectExample(page('README.md'), ['default'], {
    'typings/build.d.ts': 'declare const VERSION: string;\n',
  }));

test("the README's example of --finish", () => {
  const part = page('README.md').slice(page('README.md').indexOf('npm start -- examples/build-line'));
  const files = tree(path.join(REPOSITORY, 'examples/build-line'));
  expect(files).toMatchObject(exampleIn(part).before);
  return expectExample(part, ['default', 'builds-to-config'], {
    'src/crockery.ts': files['src/crockery.ts'],
  });
});

test.each([...sectionsOf('docs/transforms.md'), ...sectionsOf('docs/finish.md')])(
  'the example of %s',
  (name, section) => expectExample(section, name === 'remove-empty-files' ? ['default'] : [name]),
);

test.each(sectionsOf('docs/keep-reasons.md'))('the example of the reason %s', async (reason, section) => {
  const files = Object.entries({ 'tsconfig.json': '{}', ...exampleIn(section).before });
  makeFolder(Object.fromEntries(files.map(([name, text]) => [`app/${name}`, text])));
  process.chdir('app');
  const plan = await planMigration({ transforms: [/`-t ([\w-]+)`/.exec(section)?.[1] ?? 'default'] });
  expect([outcomes(plan), plan.directives[0].message]).toEqual([
    [reason],
    /^> (.*)/m.exec(section)![1].replaceAll('\\', ''),
  ]);
});

test('every transform, keep reason and flag is documented', async () => {
  const headings = (name: string) => sectionsOf(name).map(([heading]) => heading);
  expect(headings('docs/transforms.md')).toEqual(
    catalogue
      .filter(({ form, finishes }) => form !== 'project' && form !== 'edits' && !finishes)
      .map(({ name }) => name),
  );
  expect(headings('docs/keep-reasons.md')).toEqual(
    /type KeepReason =([^;]+)/.exec(page('src/projects/keep.ts'))![1].match(/[\w-]+/g),
  );
  for (const flag of (await cli('--help')).stdout.match(/--[a-z-]+/g)!) {
    expect(page('docs/command-line.md')).toContain(`\`${flag}`);
  }
});

test("the README's first command previews the bundled example", async () => {
  const args = /npm start -- (.*?) +#/.exec(page('README.md'))![1].split(' ');
  expect(await cli(...args)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('+  "files": ['),
    stderr: expect.stringContaining('Would convert 5 directives'),
  });
});
