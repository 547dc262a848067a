import fc from 'fast-check';
import { convert } from '../modules/convert';
import { programs, write } from '../modules/generate';
import { removeFolders } from '../support/folder';
import { runs, TIMEOUT } from './runs';

test(
  'any program of namespaces converts, and its modules do what its bundle did',
  () =>
    fc.assert(
      fc.asyncProperty(programs.map(write), async ({ files, ...page }) => {
        removeFolders();
        await convert(files, page);
      }),
      { ...runs(60), endOnFailure: !process.env.PROPERTY_SHRINK },
    ),
  TIMEOUT,
);
