// The stage that wraps gulp-typescript, and hands on the joined files that `outFile` gave.
import { Verbatim } from '../../changes/script-edits';
import { dirname, relative } from '../../paths';
import type { Fields } from '../../syntax/values';
import type { Style } from '../layout/style';
import { esbuild } from './bundlers';
import type { Job, Joining } from './job';
import { JOIN_DECLARATIONS } from './joined-declarations';
import { ScriptWriter } from './script-writer';

interface GulpWork {
  job: Job;
  joining: Joining | undefined;
}

const SAVE = String.raw`// Puts a compiled file where the bundler finds it, with its map.
function save({ path, base, contents, sourceMap }) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  if (!sourceMap || !path.endsWith(".js")) return;
  const route = (one) => relative(dirname(path), resolve(base, one));
  const sources = sourceMap.sources.map(route);
  writeFileSync(path + ".map", JSON.stringify({ ...sourceMap, sources }));
  appendFileSync(path, "//# sourceMappingURL=" + basename(path) + ".map");
}`;

const START = `if (!files.length) return {};
files.forEach(save);
const compiled = files[0].base;
const base = resolve(__dirname, project);
const fileOf = (route, text) => {
  const file = files[0].clone({ contents: false });
  file.base = base;
  file.path = resolve(base, route);
  file.contents = Buffer.from(text);
  delete file.sourceMap;
  return file;
};`;

const CODE = `const [map, code] = outputFiles;
const js = fileOf(outFile, code.text);
if (files.some(({ sourceMap }) => sourceMap)) {
  js.sourceMap = { ...JSON.parse(map.text), file: outFile };
}`;

const DECLARATIONS = String.raw`if (!types) return { js };
const route = outFile.replace(/\.js$/, ".d.ts");
const text = joinDeclarations(compiled, types, resolve(base, route));
return { js, dts: fileOf(route, text) };`;

// Before version 5 the stage listens to its own errors, and the build goes on.
const STAGE = `module.exports = function bundled(compiler, settings) {
  const stream = new Transform({
    objectMode: true,
    transform(file, _, next) {
      compiler.write(file);
      next();
    },
    flush(done) {
      const files = [];
      const handOn = ({ js, dts }) => {
        for (const file of [js, dts]) if (file) stream.push(file);
        stream.js.end(js);
        stream.dts.end(dts);
        done();
      };
      compiler.on("data", (file) => files.push(file));
      compiler.on("end", () => join(files, settings).then(handOn, done));
      compiler.end();
    },
  });
  stream.js = new PassThrough({ objectMode: true });
  stream.dts = new PassThrough({ objectMode: true });
  if (compiler.listenerCount("error")) stream.on("error", () => undefined);
  compiler.on("error", (error) => stream.emit("error", error));
  return stream;
};`;

/** What sets one project apart, so that all those of a gulpfile can share a script in `home`. */
export function stageSettings(
  { job, joining }: GulpWork,
  compiled: string,
  config: string,
  home: string,
): Fields {
  const project = relative(home, dirname(config));
  return {
    ...(project && { project }),
    entry: relative(compiled, job.input),
    ...(joining && { types: joining.entry }),
    outFile: relative(dirname(config), job.output),
  };
}

export function gulpScriptText(path: string, job: Job, declares: boolean, style: Style): string {
  const writer = new ScriptWriter(path, style);
  const options = {
    ...esbuild.call({ ...job, sourceMap: undefined }, writer.route).options,
    absWorkingDir: new Verbatim('compiled'),
    entryPoints: [new Verbatim('entry')],
    // The paths in the map count from here.
    outfile: new Verbatim('resolve(base, "bundle.js")'),
    sourcemap: 'external',
    write: false,
  };
  const steps = [
    ...writer.lines(START),
    ...writer.call({ start: style.code('const { outputFiles } = await build('), options }),
    ...writer.lines(`${CODE}\n${declares ? DECLARATIONS : 'return { js };'}`),
  ];
  const head = `async function join(files, { project = ".", entry, ${declares ? 'types, ' : ''}outFile }) {`;
  const body = [
    writer.lines(SAVE),
    [style.code(head), ...writer.indented(steps), '}'],
    declares ? writer.lines(JOIN_DECLARATIONS) : [],
    writer.lines(STAGE),
  ];
  return style.file(
    [
      '// Wraps the stage of gulp-typescript, and joins the modules that it compiles into one file.',
      ...writer.imports(
        [{ 'node:stream': ['PassThrough', 'Transform'] }, esbuild.imports],
        body.flat(),
        true,
      ),
    ],
    ...body,
  );
}
