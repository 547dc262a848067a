namespace Shop {
  export class Widget {
    constructor(
      private readonly tag: string,
      private readonly text: string,
    ) {}

    render(): HTMLElement {
      return Object.assign(document.createElement(this.tag), { textContent: this.text });
    }
  }
}
