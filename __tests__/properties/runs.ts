/** Seeded, so CI is repeatable. PROPERTY_SCALE multiplies the number of runs and PROPERTY_SEED picks other cases. */
export const runs = (count: number) => ({
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: count * Number(process.env.PROPERTY_SCALE ?? 1),
});

export const TIMEOUT = 180_000 * Number(process.env.PROPERTY_SCALE ?? 1);
