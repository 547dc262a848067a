declare function drawChart(into: HTMLElement, value: number): void;
