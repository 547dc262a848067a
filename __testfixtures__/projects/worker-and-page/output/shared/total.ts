// set by the bundler
export const total = LIMIT * 2;
