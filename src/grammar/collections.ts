/** Helpers for lists and maps that know nothing of grammars. */

/** The first task of every kind, then the second, and so on: a budget that runs out has still shown each kind. */
export function takingTurns<Task>(tasks: readonly Task[], kindOf: (task: Task) => number | string): Task[] {
  const counts = new Map<number | string, number>();
  const rounds: Task[][] = [];
  for (const task of tasks) {
    const kind = kindOf(task);
    const round = counts.get(kind) ?? 0;
    counts.set(kind, round + 1);
    rounds[round] ??= [];
    rounds[round].push(task);
  }
  return rounds.flat();
}

/** Those of `own` that are left once each of the other keys has cancelled one that has it, from the front. */
export function uncancelled<Item>(
  own: readonly Item[],
  otherKeys: Iterable<string>,
  keyOf: (item: Item) => string,
): Item[] {
  const spare = new Map<string, number>();
  for (const key of otherKeys) spare.set(key, (spare.get(key) ?? 0) + 1);
  return own.filter((item) => {
    const key = keyOf(item);
    const count = spare.get(key) ?? 0;
    spare.set(key, count - 1);
    return count <= 0;
  });
}
