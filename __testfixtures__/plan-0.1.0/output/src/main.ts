export const verbose = DEBUG;
