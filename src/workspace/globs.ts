import picomatch from 'picomatch';
import { memoize } from '../collections';

/** Matches as linters do. Bare parentheses, as in a route group of Next.js, are text to them and a group to picomatch. */
export const matcherFor = memoize((glob: string) =>
  picomatch(glob.replace(/^(!?)\.\//, '$1').replace(/(?<![\\?*+@!])\(([^()]*)\)/g, '\\($1\\)') || '.', {
    dot: true,
  }),
);
