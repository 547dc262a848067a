import { applyPlan, planMigration } from '../../src';
import { makeFolder, read, VERSIONS } from '../support/folder';
import { migrate, outcomes } from '../support/migrate';
import { FLAGS, toPath, tsconfig } from '../support/samples';

const alone = { transforms: ['remove-dead'] };

describe.each(VERSIONS)('on %s', (version) => {
  test('deletes one after code, and leaves lookalikes', async () => {
    const lookalikes = `/*\n${toPath('a.ts')}*/\nconst text = \`\n${toPath('a.ts')}\`;\n`;
    await migrate(
      { 'tsconfig.json': tsconfig(), 'main.ts': `"use strict";\n${toPath('a.ts')}${lookalikes}` },
      version,
      alone,
    );
    expect(read('main.ts')).toBe(`"use strict";\n${lookalikes}`);
  });

  test('deletes no-default-lib only from 6 on', async () => {
    const plan = await migrate(
      {
        'tsconfig.json': tsconfig(),
        'main.ts': '/// <reference no-default-lib="true" />\n/// <reference lib="es5" />\nvar a;\n',
      },
      version,
      alone,
    );
    expect(outcomes(plan)[0]).toBe(Number(version) >= 6 ? 'remove-dead' : 'unsupported');
  });
});

test('deletes one whose target is gone, but none that may work on another machine', async () => {
  const staying = toPath('node_modules/absent/index.d.ts') + toPath('script.js');
  makeFolder({
    'tsconfig.json': tsconfig(),
    'flags.d.ts': FLAGS,
    'script.js': '',
    'main.ts': toPath('gone.ts') + staying,
  });
  await applyPlan(await planMigration(alone));
  expect(read('main.ts')).toBe(staying);
});

test('is off by default', async () => {
  expect(
    outcomes(
      await migrate({
        'tsconfig.json': tsconfig(),
        'main.ts': `${toPath('gone.ts')}var a;\n${toPath('a.ts')}`,
      }),
    ),
  ).toEqual(['unresolved', 'inactive']);
});

test("leaves Visual Studio's web paths and its _references.js", async () => {
  const files = {
    'jsconfig.json': { include: ['Scripts'] },
    'Scripts/menu.js': 'function menu() {}\n',
    'Scripts/site.js':
      toPath('~/Scripts/menu.js') + toPath('/Scripts/menu.js') + toPath('https://example.com/a.js'),
    'Scripts/_references.js': toPath('menu.js') + toPath('gone.js'),
  };
  const plan = await migrate(files, '5.9', { transforms: ['default', 'remove-dead'] });
  expect(outcomes(plan)).toEqual(['generated', 'generated', 'unresolved', 'unresolved', 'unresolved']);
});
