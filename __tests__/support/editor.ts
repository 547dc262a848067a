// Opens files in a real tsserver. One server serves a test file, and reads the disk anew for each question.
import { spawn } from 'node:child_process';
import path from 'node:path';
import readline from 'node:readline';
import { compilerFolder, read, REPOSITORY } from './folder';
import { ENV } from './process';

function startServer() {
  const script = path.join(compilerFolder('5.9'), 'lib/tsserver.js');
  const child = spawn(process.execPath, [script, '--disableAutomaticTypingAcquisition'], {
    cwd: REPOSITORY,
    env: ENV,
  });
  const lines = readline.createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const send = (command: string, args: object = {}) =>
    child.stdin.write(`${JSON.stringify({ seq: 0, type: 'request', command, arguments: args })}\n`);
  const ask = async (command: string, args: object) => {
    send(command, args);
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      const answer = line.value.startsWith('{') && JSON.parse(line.value);
      if (answer.command === command) return answer.body;
    }
    throw new Error('tsserver has ended');
  };
  send('compilerOptionsForInferredProjects', {
    options: { module: 'preserve', target: 'es2022', allowJs: true },
  });
  return { send, ask, stop: () => child.stdin.end() };
}

let server: ReturnType<typeof startServer> | undefined;
afterAll(() => void server?.stop());

export async function errorsInEditor(name: string): Promise<string[]> {
  const { send, ask } = (server ??= startServer());
  const file = path.resolve(name);
  send('open', { file, fileContent: read(file), projectRootPath: process.cwd() });
  send('reloadProjects');
  const errors: { text: string }[] = await ask('semanticDiagnosticsSync', { file });
  await ask('updateOpen', { closedFiles: [file] });
  return errors.map(({ text }) => text);
}
