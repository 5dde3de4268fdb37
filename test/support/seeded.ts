/** Every run tries the same inputs. SEED=n tries others, and EFFORT=n tries n times as many. */
export function settings(runs) {
  return { seed: Number(process.env.SEED ?? 1), numRuns: runs * Number(process.env.EFFORT ?? 1) };
}
