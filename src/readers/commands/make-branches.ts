// A Makefile's conditionals. Which way each goes depends on the machine, so every branch is read.

/** The branch that a line lies in, for each conditional around it, which goes by the index of its first line. */
type Trail = [conditional: number, branch: number][];

const KEYWORD = /^ *(ifn?(?:eq|def)(?=[\s(])|else\b(?: +if)?|endif\b)/;

/** The lines that count, once for each branch. The conditionals that don't lead to that branch take their first. */
export function readingsOf<Line extends { text: string }>(lines: Line[]): Line[][] {
  const branches: Trail[] = [[]];
  const placed: { line: Line; trail: Trail }[] = [];
  const withLastBranch = new Set<number>();
  let trail: Trail = [];
  for (const [index, line] of lines.entries()) {
    const [, keyword] = KEYWORD.exec(line.text) ?? [];
    const [conditional = index, branch = 0] = trail.at(-1) ?? [];
    const next: Trail = [...trail.slice(0, -1), [conditional, branch + 1]];
    if (!keyword) placed.push({ line, trail });
    else if (keyword === 'endif') {
      // Without a plain `else`, it may take no branch at all.
      if (!withLastBranch.has(conditional)) branches.push(next);
      trail = trail.slice(0, -1);
    } else {
      if (keyword === 'else') withLastBranch.add(conditional);
      trail = keyword.startsWith('if') ? [...trail, [index, 0]] : next;
      if (trail === next) branches.push(trail);
    }
  }
  return branches.map((chosen) => {
    const taken = new Map(chosen);
    const counts = (around: Trail): boolean =>
      around.every(([at, branch]) => branch === (taken.get(at) ?? 0));
    return placed.filter((one) => counts(one.trail)).map(({ line }) => line);
  });
}
