import { ALL, testReaders } from './support';

const rollupConfig = (plugin: string, settings = '') => ({
  'rollup.config.mjs': `import plugin from '${plugin}';\nexport default { input: 'src/a.ts', plugins: [plugin(${settings})] };`,
});

testReaders([
  [
    'rollup-plugin-dts',
    rollupConfig('rollup-plugin-dts'),
    'rollup-plugin-dts: declarations of tsconfig.json src/a.ts target=esnext',
  ],
  [
    'rollup-plugin-typescript2',
    rollupConfig('rollup-plugin-typescript2', "{ tsconfigOverride: { compilerOptions: { lib: ['es6'] } } }"),
    'rollup-plugin-typescript2: all of tsconfig.json src/a.ts lib=es6',
  ],
  [
    '@rollup/plugin-typescript',
    rollupConfig('@rollup/plugin-typescript'),
    '@rollup/plugin-typescript: all of tsconfig.json src/a.ts',
  ],
  [
    '@rollup/plugin-typescript with a rootDir',
    {
      ...rollupConfig('@rollup/plugin-typescript'),
      'tsconfig.json': { compilerOptions: { rootDir: 'src' } },
      'env.d.ts': '',
    },
    `@rollup/plugin-typescript: none of tsconfig.json ${ALL}`,
  ],
  [
    'vite-plugin-dts with an include',
    rollupConfig('vite-plugin-dts', "{ include: ['src/deep'] }"),
    'vite-plugin-dts: none of tsconfig.json src/deep/c.ts src/a.ts',
  ],
  ['Rollup with a plugin that takes each file alone', rollupConfig('rollup-plugin-esbuild')],
]);
