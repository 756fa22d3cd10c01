/** The index of the first item whose text is not below `text`, in items sorted by their text. */
export function lowerBound<Item>(items: readonly Item[], text: string, textOf: (item: Item) => string): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (textOf(items[middle]!) < text) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** -1 if there is none. */
export function indexInSorted<Item>(items: readonly Item[], text: string, textOf: (item: Item) => string): number {
  const at = lowerBound(items, text, textOf);
  return at < items.length && textOf(items[at]!) === text ? at : -1;
}
