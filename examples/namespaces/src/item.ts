namespace Shop {
  export let sold = 0;

  export class Item {
    constructor(readonly price: number) {}

    /** The base class names its subclass, which loads later. */
    wrapped(): Item {
      return new Gift(this.price);
    }
  }
}
