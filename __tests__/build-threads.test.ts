// A large project is built on other threads. Those run the built tool, so these tests do too.
import { compilerFolder, makeFolder } from './support/folder';
import { spawnCli } from './support/migrate';
import { simpleProject } from './support/samples';

const large = { ...simpleProject, 'src/large.ts': `export const text = "${'a'.repeat(400_000)}";\n` };

/** The real compiler, which on other threads than the main one runs `body` before it creates a program. */
const meddling = (body: string) => ({
  'node_modules/typescript/package.json': { name: 'typescript', version: '5.9.3' },
  'node_modules/typescript/lib/typescript.js': `
    const real = require(${JSON.stringify(compilerFolder('5.9'))});
    const createProgram = (given) => {
      if (!require('node:worker_threads').isMainThread) { ${body} }
      return real.createProgram(given);
    };
    module.exports = { ...real, createProgram };`,
});

test('a right plan is proved, and the run ends', () => {
  makeFolder(large);
  expect(spawnCli('--verify', 'full')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Would convert 1 directive[^]*same output/),
  });
});

test('each side gets its own edits, and a difference between them is found', () => {
  const onlyAfter =
    'if (given.rootNames.some((file) => file.endsWith("flags.d.ts"))) given.options.module = 99;';
  makeFolder({ ...large, ...meddling(onlyAfter) }, null);
  expect(spawnCli('--verify', 'full').stderr).toMatch(/changes-program[^]*the emitted \S+ would differ/);
});

test('a crash is a problem of the project', () => {
  makeFolder({ ...large, ...meddling('throw new Error("Debug Failure");') }, null);
  expect(spawnCli('--verify', 'full')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/tsconfig\.json: TypeScript 5\.9\.3 cannot load it: Debug Failure\.\n$/),
  });
});
