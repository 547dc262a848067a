/** The largest source or config that is read. TypeScript's own 9 MB bundle fits several times. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** The longest chain of configs that extend one another. */
export const MAX_EXTENDS_DEPTH = 100;

/** The deepest nesting of objects and arrays inside one config. */
export const MAX_JSON_DEPTH = 200;
