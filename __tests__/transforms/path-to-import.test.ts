import { read, VERSIONS } from '../support/folder';
import { migrate, outcomes } from '../support/migrate';
import { toPath, tsconfig } from '../support/samples';

const alone = { transforms: ['path-to-import'] };
const augmentation = 'export {};\ndeclare global { const DEBUG: boolean }\n';

describe.each(VERSIONS)('on %s', (version) => {
  test('imports the target without its extension', async () => {
    await migrate(
      {
        'tsconfig.json': tsconfig({ files: ['main.ts'] }),
        'flags.d.ts': augmentation,
        'main.ts': toPath('flags.d.ts') + 'export const on = DEBUG;\n',
      },
      version,
      alone,
    );
    expect(read('main.ts')).toBe('import type {} from "./flags";\nexport const on = DEBUG;\n');
  });

  test('gives the runtime extension under nodenext, and no ES module to CommonJS', async () => {
    const files = {
      'package.json': { private: true, type: 'module' },
      'tsconfig.json': tsconfig({ include: ['src'] }, { module: 'nodenext' }),
      'flags.d.mts': augmentation,
      'src/a.ts': toPath('../flags.d.mts') + 'export const on = DEBUG;\n',
      'src/b.cts': toPath('../flags.d.mts') + 'export const on = DEBUG;\n',
    };
    expect(outcomes(await migrate(files, version, alone))).toEqual(['path-to-import', 'not-selected']);
    expect(read('src/a.ts')).toContain('import type {} from "../flags.mjs";');
  });
});

test('does not import a file that another of the same name shadows', async () => {
  const files = {
    'tsconfig.json': tsconfig({ files: ['main.ts'] }),
    'flags.ts': 'export {};\n',
    'flags.d.ts': augmentation,
    'main.ts': toPath('flags.d.ts') + 'export {};\n',
  };
  expect((await migrate(files, '5.9', alone)).directives[0].message).toContain(
    'No import leads to the same file.',
  );
});
