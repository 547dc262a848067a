// Looks at a project with a real compiler, sharing no code with the product.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { libText } from '../harness/shared-libs.cjs';
import { tree, type Version } from './folder';
import { classicCompiler, tsc } from './tsc';

export interface Observation {
  files: string[];
  errors: string[];
  output: Record<string, string>;
}

function observeClassic(config: string, version: Version): Observation {
  const compiler = classicCompiler(version);
  const forced = { noEmit: false, declaration: true, removeComments: true };
  const parsed = compiler.getParsedCommandLineOfConfigFile(config, forced, {
    ...compiler.sys,
    onUnRecoverableConfigFileDiagnostic() {},
  })!;
  const host = compiler.createCompilerHost(parsed.options);
  const { getSourceFile } = host;
  // The harness remembers the libs that are parsed this way.
  host.getSourceFile = (file, language, ...rest) =>
    file.startsWith(host.getDefaultLibLocation!())
      ? compiler.createSourceFile(file, libText(file), language)
      : getSourceFile(file, language, ...rest);
  Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
  const program = compiler.createProgram({
    rootNames: parsed.fileNames,
    options: parsed.options,
    projectReferences: parsed.projectReferences,
    host,
  });
  const output: Record<string, string> = {};
  const diagnostics = [
    ...parsed.errors,
    ...program.getOptionsDiagnostics(),
    ...program.getSyntacticDiagnostics(),
    ...program.getSemanticDiagnostics(),
  ];
  program.emit(undefined, (file, text) => (output[file] = text));
  return {
    files: program.getSourceFiles().map(({ fileName }) => fileName),
    errors: diagnostics.map(({ file, code }) => `${file?.fileName} TS${code}`),
    output,
  };
}

function observeNative(config: string): Observation {
  const out = fs.mkdtempSync(path.join(os.tmpdir(), 'triple-slash-out-'));
  const flags = [
    '--listFiles',
    '--noEmit',
    'false',
    '--declaration',
    '--removeComments',
    '--outDir',
    out,
    '--rootDir',
    process.cwd(),
    '--pretty',
    'false',
  ];
  const { stdout } = tsc('7.1', '-p', config, ...flags);
  const output = tree(out);
  fs.rmSync(out, { recursive: true });
  const lines = stdout.split(/\r?\n/);
  return {
    files: lines.filter((line) => path.isAbsolute(line)),
    errors: lines
      .filter((line) => /error TS/.test(line))
      .map((line) => line.replace(/\(\d+,\d+\)|(?<=TS\d+):.*/g, '')),
    output,
  };
}

/** Leaves out what holds nothing: blank files, their output, and the libs that only name other libs. */
export function observe(config: string, version: Version): Observation {
  const { files, errors, output } =
    version === '7.1' ? observeNative(path.resolve(config)) : observeClassic(path.resolve(config), version);
  const substance = (text: string) =>
    text
      .replace(/^\/\/\/ <reference.*\r?\n?/gm, '')
      .replace(/^"use strict";\s*$/, '')
      .trim();
  const isLib = (file: string) => /\/lib\.[\w.]*d\.ts$/.test(file);
  return {
    files: files
      .filter((file) =>
        isLib(file)
          ? !/\/lib\.(es6\.|\w+\.full\.)?d\.ts$/.test(file)
          : substance(fs.readFileSync(file, 'latin1')),
      )
      .sort(),
    errors: errors.sort(),
    output: Object.fromEntries(
      Object.entries(output)
        .map(([file, text]) => [file, substance(text)])
        .filter(([file, text]) => text && !file.endsWith('.tsbuildinfo')),
    ),
  };
}
