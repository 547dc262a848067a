// Runs that fail or are killed while they write, and what they leave behind.
import fs from 'node:fs';
import path from 'node:path';
import type { Plan } from '../../src';
import { run } from './process';

export const LOCK = '.triple-slash-codemod.lock';

/** Node's arguments for a process that fault.cjs may disturb. */
export const FAULT = ['--require', path.join(__dirname, 'fault.cjs')];

export const applyWith = (plan: Plan, fault: object) =>
  run(path.join(__dirname, 'apply-plan.cjs'), [], { PLAN: JSON.stringify(plan), ...fault }, FAULT);

/** Saves the next run the wait for a dead run's lock. */
export const ageLock = () => fs.existsSync(LOCK) && fs.utimesSync(LOCK, 1, 1);
