import { availableParallelism } from "node:os";

/** Works on a few items at a time, and tells `onDone` of each value in the order of the items. */
export async function inParallel<Item, Value extends object>(
  items: readonly Item[],
  work: (item: Item) => Promise<Value>,
  onDone?: (value: Value) => void,
): Promise<Value[]> {
  const values: Value[] = [];
  const queue = items.entries();
  let told = 0;
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) {
      values[index] = await work(item);
      for (let next = values[told]; next; next = values[++told]) onDone?.(next);
    }
  };
  // Samples wait at least as much as they compute, so even a small machine runs a few at once.
  await Promise.all(Array.from({ length: Math.max(4, availableParallelism()) }, worker));
  return values;
}
