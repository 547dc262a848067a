// Opens files in the session that tsserver consists of. Each question gets a new one, which reads the disk anew.
import path from 'node:path';
import ts from 'typescript';
import { libText } from '../harness/shared-libs.cjs';
import { read } from './folder';

const nothing = () => {};
const watch = () => ({ close: nothing });

function startSession() {
  const timers = {
    setTimeout: nothing,
    clearTimeout: nothing,
    setImmediate: nothing,
    clearImmediate: nothing,
  };
  const session = new ts.server.Session({
    host: { ...ts.sys, ...timers, write: nothing, watchFile: watch, watchDirectory: watch },
    logger: new Proxy({} as ts.server.Logger, { get: () => nothing }),
    cancellationToken: ts.server.nullCancellationToken,
    useSingleInferredProject: false,
    useInferredProjectPerProjectRoot: false,
    byteLength: Buffer.byteLength,
    hrtime: process.hrtime,
    canUseEvents: false,
  });
  // The harness remembers the libs that are parsed this way.
  const registry: ts.DocumentRegistry = session['projectService'].documentRegistry;
  const { acquireDocumentWithKey } = registry;
  const libs = path.dirname(ts.getDefaultLibFilePath({}));
  registry.acquireDocumentWithKey = (file, ...rest) =>
    path.resolve(file, '..') === path.resolve(libs)
      ? ts.createSourceFile(file, libText(file), rest.at(-1) as ts.CreateSourceFileOptions)
      : acquireDocumentWithKey(file, ...rest);
  return (command: string, args: object) =>
    session.executeCommand({ seq: 0, type: 'request', command, arguments: args }).response;
}

export function errorsInEditor(name: string): string[] {
  const ask = startSession();
  const file = path.resolve(name);
  ask('compilerOptionsForInferredProjects', {
    options: { module: 'preserve', target: 'es2022', allowJs: true },
  });
  ask('open', { file, fileContent: read(file), projectRootPath: process.cwd() });
  return (ask('semanticDiagnosticsSync', { file }) as { text: string }[]).map(({ text }) => text);
}
