/// <reference path="references.ts" />

namespace Game {
  export class Player extends Sprite {}
}
