/// <reference lib="webworker" />
// triple-slash-keep: the old build reads this line
/// <reference path="../typings/legacy/index.d.ts" />
import { total } from '../shared/total';

postMessage(total + LEGACY_OFFSET);
