import type { Files, Setup } from '../setup';

/** A source that no config names, which only a component imports. */
const behind = (component: string, rest: string): Files => ({
  [`src/${component}`]: `<script ${rest}lang="ts">\nimport { readFar } from '../lib/far';\nreadFar();\n</script>\n`,
  'lib/far.d.cts': 'declare const FAR: { id: number };\n',
  'lib/far.ts': '/// <reference path="./far.d.cts" />\nexport const readFar = () => FAR.id;\n',
});

export const setups: Setup[] = [
  {
    name: 'vue-tsc',
    packages: { 'vue-tsc': '3.1.1', vue: '3.5.22' },
    build: 'vue-tsc --noEmit',
    files: () => behind('App.vue', 'setup '),
    layouts: ['declarations', 'workspace'],
  },
  {
    name: 'svelte-check',
    packages: { 'svelte-check': '4.3.3', svelte: '5.39.11' },
    build: 'svelte-check --tsconfig tsconfig.json',
    files: () => behind('App.svelte', ''),
    layouts: ['declarations', 'workspace'],
  },
];
