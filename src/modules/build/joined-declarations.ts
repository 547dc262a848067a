// The function with which a build script makes one global declaration file, as TypeScript 7 no longer can.
import type { Joining } from './job';
import type { ScriptWriter } from './script-writer';

// A dot stands for either quote, since the script's style changes those of the code.
export const JOIN_DECLARATIONS = String.raw`// Gives the declarations as one file, with a block for each module.
function joinDeclarations(root, entry, output) {
  const directives = new Set();
  const blocks = new Map();
  const route = (from, to) => relative(from, to).replaceAll("\\", "/");
  const specifier = /(from |import[ (]|module )(.)(\.\.?\/.*?)(\.js)?\2/g;
  function add(file) {
    const name = basename(output, ".d.ts") + "/" + route(root, file);
    if (blocks.has(name)) return name;
    blocks.set(name, "");
    const near = (path) => resolve(dirname(file), path);
    const moved = (path) => route(dirname(output), near(path));
    const text = readFileSync(file + ".d.ts", "utf8")
      .replace(/^\/\/# sourceMappingURL=.*/m, "")
      .replace(/^\/\/\/ <reference .*\s*/gm, (line) => {
        directives.add(line.replace(/(?<=path=.).*\.ts/, moved).trim());
        return "";
      })
      .replace(specifier, (whole, lead, quote, path) => {
        if (!existsSync(near(path) + ".d.ts")) return whole;
        return lead + quote + add(near(path)) + quote;
      });
    const isModule = /^(export |import (?!\w+ = ))/m.test(text);
    const inside = text.replace(/^(export )?declare /gm, "$1");
    const body = isModule ? inside.replace(/^(?=.)/gm, "    ") : "";
    const block = "declare module " + JSON.stringify(name) + " {\n" + body;
    blocks.set(name, block + "}\n" + (isModule ? "" : text));
    return name;
  }
  add(resolve(root, entry));
  return [...directives, ...blocks.values()].join("\n");
}`;

/** `output` is code. */
export const joinCall = ({ root, entry }: Joining, output: string, writer: ScriptWriter): string =>
  `joinDeclarations(${writer.inFolder(root)}, ${writer.style.quoted(entry)}, ${output})`;
