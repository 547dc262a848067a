/// <reference path="references.ts" />

namespace Game {
  export class Sprite {}
}
