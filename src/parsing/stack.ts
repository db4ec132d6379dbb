/** The cells of a parser's linked stack, top first, and at most `limit` of them. */
export function topDown<Cell extends { readonly below?: Cell }>(stack: Cell, limit = Number.POSITIVE_INFINITY): Cell[] {
  const cells: Cell[] = [];
  for (let cell: Cell | undefined = stack; cell && cells.length < limit; cell = cell.below) cells.push(cell);
  return cells;
}
