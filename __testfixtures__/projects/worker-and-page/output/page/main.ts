// Draws the totals.

import { total } from '../shared/total';

drawChart(document.body, total);
