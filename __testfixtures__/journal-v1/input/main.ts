/// <reference path="hub.d.ts" />
var on = DEBUG;
