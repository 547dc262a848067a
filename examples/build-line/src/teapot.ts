/// <reference path="crockery.ts" />
class Teapot extends Crockery {}
console.log(new Teapot().litres);
