// Reads a group of projects: what their scripts declare, who uses it, and what a module could not do.
import { memoize, unique } from '../../collections';
import type { ts } from '../../compiler/bundled';
import { isJavaScriptFile } from '../../file-kinds';
import { obstacleAt, type Unit } from '../unit';
import { constantNames, inlineConstants } from './const-enums';
import { Declarations, newSpace } from './declarations';
import { checkEarlyGlobals, checkEarlyUses } from './early-uses';
import { checkIndirectWrites } from './indirect-writes';
import { LoadTime } from './load-time';
import { type Analysis, dotted, type GlobalScript } from './model';
import { settleObjectUses } from './object-uses';
import { canStayWrapped, findObjectUses } from './objects';
import { checkStrictMode, isStrict, plainlyCalled } from './strict-mode';
import { findOutsideUses } from './outside-uses';
import { pageVariables } from './page-variables';
import { markReplaced } from './replaced';
import { resolveAliases } from './resolver';
import { findUses } from './uses';

function resolveNames(units: Unit[], pinned: Set<string>): Analysis {
  const scripts = new Map<ts.SourceFile, GlobalScript>();
  for (const unit of units.toSorted((a, b) => a.scripts.length - b.scripts.length)) {
    const checker = unit.program.getTypeChecker();
    for (const file of unit.scripts) {
      const known = scripts.get(file);
      if (known) known.units.push(unit);
      else {
        scripts.set(file, {
          file,
          units: [unit],
          checker,
          members: [],
          uses: [],
          freeNames: new Map(),
          words: new Set(),
          droppedAliases: new Set(),
          borrowedAliases: new Set(),
          reservedNames: [],
          repairs: [],
          usesUmdGlobal: false,
        });
      }
    }
  }
  const analysis: Analysis = {
    units,
    root: newSpace([], []),
    scripts,
    members: new Map(),
    spaces: new Map(),
    sharedGlobals: new Set(),
    bridged: new Map(),
    enumerated: new Set(),
    obstacles: [],
    handedOn: [],
    unprovedReads: [],
    evaluations: [],
  };
  new Declarations(analysis, pinned).collect(
    analysis.root,
    [...scripts.keys()].map(({ statements }) => statements),
  );
  resolveAliases(analysis);
  for (const unit of units) findOutsideUses(analysis, unit);
  for (const script of scripts.values()) findUses(analysis, script);
  markReplaced(analysis);
  return analysis;
}

function checkKindOfFile({ obstacles }: Analysis, file: ts.SourceFile): void {
  if (isJavaScriptFile(file.fileName)) {
    obstacles.push(
      obstacleAt(
        file,
        0,
        'This script is JavaScript, whose globals the compiler only guesses. Rename it to .ts, or take it out of the project and load it before the bundle.',
      ),
    );
  }
}

export function analyse(units: Unit[]): Analysis {
  let analysis = resolveNames(units, new Set());
  // Only the uses show which names must keep their old form, and that in turn changes what the uses refer to.
  const wrapped = [...findObjectUses(analysis).keys()].filter((space) => canStayWrapped(space, analysis));
  const pinned = new Set([...wrapped.map(dotted), ...pageVariables(analysis)]);
  if (pinned.size) analysis = resolveNames(units, pinned);

  const timeOf = memoize((unit: Unit) => new LoadTime(unit));
  const timesOf = (script: GlobalScript): LoadTime[] => script.units.map(timeOf);
  for (const [space, uses] of findObjectUses(analysis)) settleObjectUses(analysis, space, uses, timesOf);
  checkIndirectWrites(analysis, unique(analysis.handedOn.map(({ space }) => space)));
  const wasStrict = memoize(isStrict);
  const called = plainlyCalled(analysis);
  const constants = constantNames(units);
  for (const script of analysis.scripts.values()) {
    checkKindOfFile(analysis, script.file);
    checkStrictMode(analysis, script, script.units.every(wasStrict), called);
    inlineConstants(analysis, script, constants, timesOf(script));
    checkEarlyUses(analysis, script, timesOf(script));
    checkEarlyGlobals(analysis, script, timesOf(script));
  }
  return analysis;
}
