// Only this lesson needs these. Every count on the
// page comes from here.
export const reads = new Map<string, number>();

// Adds one for each item that `read` is given.
export function counted<Item, Value>(
  name: string,
  read: (item: Item) => Value,
): (item: Item) => Value {
  return (item) => {
    reads.set(name, (reads.get(name) ?? 0) + 1);
    return read(item);
  };
}
