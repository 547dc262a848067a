/// <reference lib="es2017.string" />
/// <reference path="widget.ts" />

namespace Shop {
  export class Button extends Widget {
    constructor(label: string) {
      super('button', label.padEnd(12));
    }
  }
}
