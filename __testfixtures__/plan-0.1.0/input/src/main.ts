/// <reference path="../types/hub.d.ts" />
export const verbose = DEBUG;
