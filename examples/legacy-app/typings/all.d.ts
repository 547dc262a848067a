/// <reference path="build.d.ts" />
