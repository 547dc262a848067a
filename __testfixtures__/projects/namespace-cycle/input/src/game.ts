/// <reference path="references.ts" />

namespace Game {
  export const hero = new Player();
}
