namespace Game {
  export class Sprite {}
}
