// Draws the totals.

// eslint-disable-next-line @typescript-eslint/triple-slash-reference
/// <reference types="chart" />

import { total } from '../shared/total';

drawChart(document.body, total);
