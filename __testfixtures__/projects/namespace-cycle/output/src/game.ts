namespace Game {
  export const hero = new Player();
}
