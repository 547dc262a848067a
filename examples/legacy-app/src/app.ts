/// <reference path="../typings/all.d.ts" />
/// <reference path="button.ts" />

document.body.append(new Shop.Button(`Buy (v${VERSION})`).render());
