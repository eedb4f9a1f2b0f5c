// A stable sort that asks for each comparison, so that many sorts can have theirs answered at once.

/** Yields two items, and is told whether the first sorts before the second. */
export type SortSteps<Result = void> = Generator<readonly [number, number], Result, boolean>;

// Up to here the comparisons are those that Java makes, which shows if a comparator is inconsistent.
const SHORT = 31;

/** Puts the run that the items start with in ascending order, and gives its length. */
function* orderFirstRun(items: Int32Array): SortSteps<number> {
  const descends = yield [items[1], items[0]];
  let end = 2;
  while (end < items.length && (yield [items[end], items[end - 1]]) === descends) end++;
  if (descends) items.subarray(0, end).reverse();
  return end;
}

function* insertionSort(items: Int32Array): SortSteps {
  for (let next = yield* orderFirstRun(items); next < items.length; next++) {
    const item = items[next];
    let [low, high] = [0, next];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (yield [item, items[middle]]) high = middle;
      else low = middle + 1;
    }
    items.copyWithin(low + 1, low, next);
    items[low] = item;
  }
}

function* merge(items: Int32Array, middle: number): SortSteps {
  const left = items.slice(0, middle);
  for (let taken = 0, right = middle, at = 0; taken < middle; at++) {
    const fromRight = right < items.length && (yield [items[right], left[taken]]);
    items[at] = fromRight ? items[right++] : left[taken++];
  }
}

/** The work of sorting each range of `items`, in stages whose steps are independent of each other. */
export function* sortStages(items: Int32Array, offsets: Int32Array): Generator<SortSteps[]> {
  let ranges = Array.from(offsets.subarray(1), (end, row) => items.subarray(offsets[row], end));
  for (let width = SHORT; ranges.length > 0; width *= 2) {
    const steps: SortSteps[] = [];
    for (const range of ranges) {
      for (let start = 0; start < range.length; start += width) {
        const part = range.subarray(start, start + width);
        if (width === SHORT && part.length > 1) steps.push(insertionSort(part));
        else if (part.length > width / 2) steps.push(merge(part, width / 2));
      }
    }
    yield steps;
    ranges = ranges.filter(({ length }) => length > width);
  }
}
