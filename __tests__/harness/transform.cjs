// Strips the types. Checking them is the build's job.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const esbuild = require('esbuild');

const recipe = esbuild.version + fs.readFileSync(__filename, 'utf8');

module.exports = {
  getCacheKey: (text, file, { instrument }) =>
    createHash('sha256').update([recipe, file, instrument, text].join('\0')).digest('hex'),
  process: (text, file) =>
    esbuild.transformSync(text, {
      loader: 'ts',
      format: 'cjs',
      target: 'node20',
      sourcefile: file,
      sourcemap: true,
      // In a block, a module may declare names that Jest also passes to it, such as `jest`.
      banner: '"use strict"; {',
      footer: '}',
    }),
};
