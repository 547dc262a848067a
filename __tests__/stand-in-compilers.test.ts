// Packages that are installed as `typescript` and are something else. Each wraps the real compiler.
import { planMigration } from '../src';
import { compilerFolder, lay, linkTo, makeFolder } from './support/folder';
import { cli, outcomes } from './support/migrate';
import { simpleProject, tsconfig } from './support/samples';

const standIn = (change: string, version = '6.0.3-fork.1') => ({
  'node_modules/typescript/package.json': { name: 'some-fork', version },
  'node_modules/typescript/lib/typescript.js': `
    const real = require(${JSON.stringify(compilerFolder('6.0'))});
    const withProgram = (more) => ({
      ...real,
      createProgram(...given) {
        const program = real.createProgram(...given);
        return { ...program, ...more(program) };
      },
    });
    module.exports = ${change};`,
});

// What typescript-native-bridge does: its programs hand out shells of files.
const SHELLS = `withProgram((program) => ({
  getSourceFiles: () => program.getSourceFiles().map((file) => ({ ...file, referencedFiles: [] })),
}))`;

test.each([
  ['hides directives', standIn(SHELLS), /where directives lead/],
  [
    'hides where imports lead',
    standIn('withProgram(() => ({ forEachResolvedModule: undefined }))'),
    /where imports lead/,
  ],
  [
    'hides where types lead',
    standIn('withProgram(() => ({ forEachResolvedTypeReferenceDirective: undefined }))'),
    /where directives lead/,
  ],
  [
    'reads only the disk',
    standIn('{ ...real, createProgram: (given) => real.createProgram({ ...given, host: undefined }) }'),
    /which files it loads/,
  ],
  [
    'lacks a function',
    standIn('withProgram(() => ({ getLibFileFromReference: undefined }))'),
    /fails on a small test project/,
  ],
  ['has no API', standIn('{}'), /does not start/],
  ['claims to be native', standIn('real', '7.1.0'), /does not start/],
])('one that %s is refused', async (_, files, cause) => {
  const project = { 'tsconfig.json': { extends: './base' }, 'base.json': tsconfig({ include: ['src'] }) };
  makeFolder({ ...simpleProject, ...project, ...files }, null);
  const planning = planMigration();
  await expect(planning).rejects.toThrow(cause);
  await expect(planning).rejects.toThrow(
    /^tsconfig\.json: some-fork \d.* in node_modules\/typescript .*--typescript/,
  );
});

test('one that passes everything on is used', async () => {
  makeFolder({ ...simpleProject, ...standIn('real') }, null);
  expect(outcomes(await planMigration())).toEqual(['path-to-files']);
});

test('the advice leads to a proof', async () => {
  const root = makeFolder({ ...simpleProject, ...standIn(SHELLS) }, null);
  const refused = await cli('--dry-run');
  const [, prefix, flag] = /"npm install --prefix (\S+) typescript@6".*"(--typescript \S+)"/.exec(
    refused.stderr,
  )!;
  // What that install leaves, without a network.
  lay(root, { [`${prefix}/node_modules/typescript`]: linkTo(compilerFolder('6.0')) });
  const followed = await cli('--dry-run', ...flag.split(' '));
  expect([refused.status, followed.status]).toEqual([2, 0]);
  expect(followed.stderr).toMatch(/Would convert 1 directive[^]*Proved with TypeScript 6\.0/);
});
