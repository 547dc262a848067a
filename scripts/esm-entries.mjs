// Gives each built transform an entry for `import`. Node takes all of a CommonJS file's exports for its default one, so
// `import transform from` would not give the function. It keeps the other exports as properties, for `transform.default`.
import fs from 'node:fs';
import { URL } from 'node:url';

const folder = new URL('../dist/transforms/', import.meta.url);

for (const file of fs.readdirSync(folder).filter((name) => name.endsWith('.js'))) {
  const start = `import all from './${file}';\nexport * from './${file}';\n`;
  const write = (extension, text) =>
    fs.writeFileSync(new URL(file.replace(/\.js$/, extension), folder), start + text);
  write('.mjs', 'export default Object.assign(all.default ?? {}, all);\n');
  write(
    '.d.mts',
    'declare const entry: typeof all & (typeof all extends { default: infer Run } ? Run : unknown);\nexport default entry;\n',
  );
}
