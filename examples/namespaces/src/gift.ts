/// <reference path="item.ts" />

namespace Shop {
  export class Gift extends Item {
    constructor(price: number) {
      super(price + 2);
    }
  }
}
