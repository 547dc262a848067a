namespace Game {
  export class Player extends Sprite {}
}
