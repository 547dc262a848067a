// The stage that wraps gulp-typescript, and hands on the joined files that `outFile` gave.
import { Verbatim } from '../../changes/script-edits';
import type { Style } from '../layout/style';
import { JOIN_DECLARATIONS, joinCall } from './joined-declarations';
import { ScriptWriter } from './script-writer';
import type { Work } from './sites';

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

const FILE_OF = `const fileOf = (route, text) => {
  const file = files[0].clone({ contents: false });
  file.base = base;
  file.path = resolve(base, route);
  file.contents = Buffer.from(text);
  delete file.sourceMap;
  return file;
};`;

const CODE = `const [map, code] = outputFiles;
const js = fileOf(name, code.text);
if (files.some(({ sourceMap }) => sourceMap)) {
  js.sourceMap = { ...JSON.parse(map.text), file: name };
}`;

// Before version 5 the stage listens to its own errors, and the build goes on.
const STAGE = `module.exports = function bundled(compiler, name) {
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
      compiler.on("end", () => join(files, name).then(handOn, done));
      compiler.end();
    },
  });
  stream.js = new PassThrough({ objectMode: true });
  stream.dts = new PassThrough({ objectMode: true });
  if (compiler.listenerCount("error")) stream.on("error", () => undefined);
  compiler.on("error", (error) => stream.emit("error", error));
  return stream;
};`;

/** `base` is the folder of the config, from which Gulp counts the path of a joined file. */
export function gulpScriptText(path: string, { jobs, joinings }: Work, base: string, style: Style): string {
  const writer = new ScriptWriter(path, style);
  const code = jobs.flatMap(({ job, bundler }) => {
    const { options } = bundler.call({ ...job, sourceMap: undefined }, writer.route);
    const outfile = new Verbatim('resolve(base, "bundle.js")');
    const start = 'const { outputFiles } = await build(';
    const call = {
      start: style.code(start),
      options: { ...options, outfile, sourcemap: 'external', write: false },
    };
    return [...writer.call(call), ...writer.lines(CODE)];
  });
  const declarations = joinings.flatMap((joining) => [
    ...writer.lines('const types = name.replace(/\\.js$/, ".d.ts");'),
    `const text = ${joinCall(joining, 'resolve(base, types)', writer)}${style.semicolon}`,
    ...writer.lines('const dts = fileOf(types, text);'),
  ]);
  const made = [code.length > 0 && 'js', declarations.length > 0 && 'dts'].filter(Boolean);
  const steps = [
    ...writer.lines(`if (!files.length) return {};\nfiles.forEach(save);\n${FILE_OF}`),
    ...code,
    ...declarations,
    ...writer.lines(`return { ${made.join(', ')} };`),
  ];
  const body = [
    [...writer.lines('const folder = __dirname;'), `const base = ${writer.inFolder(base)}${style.semicolon}`],
    writer.lines(SAVE),
    ['async function join(files, name) {', ...writer.indented(steps), '}'],
    joinings.length ? writer.lines(JOIN_DECLARATIONS) : [],
    writer.lines(STAGE),
  ];
  const imports = [
    { 'node:stream': ['PassThrough', 'Transform'] },
    ...jobs.map(({ bundler }) => bundler.imports),
  ];
  return style.file(
    [
      '// Wraps the stage of gulp-typescript, and joins the modules that it compiles into one file.',
      ...writer.imports(imports, body.flat(), true),
    ],
    ...body,
  );
}
