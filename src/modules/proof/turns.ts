// Splits the proof of a large project, so that the new form need not be in memory whole beside the old one.
import v8 from 'node:v8';
import vm from 'node:vm';
import type { Changes } from '../../changes/changes';
import type { BundledPrograms, ts } from '../../compiler/bundled';
import type { Unit } from '../unit';
import type { Turn } from './comparison';

// In syntax nodes, which the memory follows. Each part costs a second parse and a checker of its own.
const LARGEST_WHOLE = 1_000_000;
const PART_SIZE = 200_000;

function partsOf({ program, scripts }: Unit): string[][] {
  const nodes = program.getNodeCount();
  if (nodes <= LARGEST_WHOLE) return [];
  const share = (scripts.reduce((sum, { text }) => sum + text.length, 0) * PART_SIZE) / nodes;
  const parts: string[][] = [];
  let length = 0;
  for (const { fileName, text } of scripts) {
    if (length >= parts.length * share) parts.push([]);
    parts.at(-1)?.push(fileName);
    length += text.length;
  }
  return parts;
}

/** With memory to spare, Node would let all the parts pile up as garbage. */
function collectGarbage(): void {
  v8.setFlagsFromString('--expose-gc');
  (vm.runInNewContext('gc') as () => void)();
  v8.setFlagsFromString('--no-expose-gc');
}

export function inTurns<Finding>(
  unit: Unit,
  programs: BundledPrograms,
  changes: Changes,
  compare: (after: ts.Program, turn: Turn) => Finding[],
): Finding[] {
  const parts = partsOf(unit);
  const turnOf = new Map(parts.flatMap((part, at) => part.map((file) => [file, at + 1])));
  const open = programs.openInParts(unit.project.config.path, changes, new Set(turnOf.keys()));
  return [[], ...parts].flatMap((part, at) => {
    if (at) collectGarbage();
    return compare(open(part), { isFirst: !at, judges: (file) => (turnOf.get(file) ?? 0) === at });
  });
}
