// A project of more than a million syntax nodes is proved in parts.
import { makeFolder } from '../support/folder';
import { obstaclesIn, scripts } from './convert';
import { plan } from './plan';

// Empty statements are the cheapest nodes.
const padding = (name: string) => `function ${name}(): void {\n${';'.repeat(350_000)}\n}\n`;

test('a new error is found in the body of a function, whichever part holds it', async () => {
  const sloppy = (name: string) => `function ${name}(): void {\n  var x: any;\n  delete x;\n}\n`;
  makeFolder(
    scripts({
      'a.ts': sloppy('first') + padding('a'),
      'b.ts': `namespace Shop {\n  export const price = () => 1;\n}\n${padding('b')}`,
      'c.ts': `${sloppy('last')}function total(): number {\n  return Shop.price();\n}\n${padding('c')}`,
    }),
  );
  expect(obstaclesIn(await plan())).toEqual([
    expect.stringMatching(/^a\.ts:3 .*TS1102/),
    expect.stringMatching(/^c\.ts:3 .*TS1102/),
  ]);
});
