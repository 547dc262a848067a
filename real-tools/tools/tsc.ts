import type { Setup } from '../setup';

const EMIT = '--declaration --outDir dist';

export const setups: Setup[] = [
  { name: 'tsc with its config', packages: {}, build: `tsc ${EMIT}` },
  { name: 'tsc with a lib on the line', packages: {}, build: `tsc -p . --lib es2020 ${EMIT}` },
  {
    name: 'tsc with files',
    packages: {},
    build: `tsc src/index.ts --target es2020 --moduleResolution bundler ${EMIT}`,
    layouts: ['declarations', 'sources', 'entries'],
  },
  {
    name: 'tsc with a glob, joined',
    packages: {},
    build: 'tsc src/*.ts --target es2020 --outFile dist/app.js',
    layouts: ['scripts'],
  },
  {
    name: 'tsc with an entry, joined',
    packages: {},
    build: 'tsc src/index.ts --declaration --outFile dist/app.js',
    layouts: ['scripts'],
  },
  {
    name: 'tsc in a shell file',
    packages: {},
    build: 'bash build.sh',
    files: () => ({
      'build.sh':
        'FILES=(\n  src/index.ts\n)\ncompile() { tsc "$@" --outFile dist/app.js; }\ncompile "${FILES[@]}"\n',
    }),
    layouts: ['scripts'],
  },
  {
    name: 'tsc in a Makefile',
    packages: {},
    build: 'make -B',
    files: () => ({
      Makefile: 'SOURCES = src/index.ts\ndist/app.js: $(SOURCES)\n\ttsc $^ --declaration --outFile $@\n',
    }),
    layouts: ['scripts'],
  },
];
