/// <reference path="gift.ts" />

namespace Shop.Checkout {
  export function total(items: Item[]): number {
    sold += items.length;
    return items.reduce((sum, item) => sum + item.price, 0);
  }
}

console.log(Shop.Checkout.total([new Shop.Item(5), new Shop.Item(5).wrapped()]), Shop.sold);
