import type { Files, Setup } from '../setup';

const packages = {
  karma: '6.4.4',
  'karma-typescript': '5.5.4',
  'karma-jasmine': '5.1.0',
  'karma-jsdom-launcher': '17.0.0',
  jsdom: '22.1.0',
  // From 5.3 the compiler no longer shows karma-typescript the imports that it must bundle.
  typescript: '5.2.2',
};
const build = 'karma start';

function configured(own: object): Files {
  const settings = {
    frameworks: ['jasmine', 'karma-typescript'],
    files: ['src/index.ts', 'src/load.ts'],
    preprocessors: { '**/*.ts': 'karma-typescript' },
    browsers: ['jsdom'],
    listenAddress: '127.0.0.1',
    singleRun: true,
    failOnEmptyTestSuite: false,
    karmaTypescriptConfig: { tsconfig: './tsconfig.json', ...own },
  };
  return {
    'tsconfig.json': { compilerOptions: { module: 'commonjs', moduleResolution: 'node' } },
    // It bundles only where one file imports another.
    'src/load.ts': "import './index';\n",
    'karma.conf.js': `module.exports = (karma) => karma.set(${JSON.stringify(settings)});\n`,
  };
}

export const setups: Setup[] = [
  {
    name: 'karma-typescript with a config',
    packages,
    build,
    files: () => configured({}),
    layouts: ['declarations', 'entries', 'workspace'],
  },
  {
    name: 'karma-typescript with its own exclude',
    packages,
    build,
    files: () => configured({ exclude: ['src/*.d.ts'] }),
    layouts: ['declarations'],
  },
  {
    name: 'karma-typescript with an include that replaces',
    packages,
    build,
    files: () => configured({ include: { mode: 'replace', values: ['src/load.ts'] } }),
    layouts: ['entries'],
  },
];
