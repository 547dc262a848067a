/// <reference path="flags.d.ts" />
