/** Deeper operators are not indented further, so that the text grows linearly with the plan. */
const MAX_INDENT = 240;

/** A tree in Spark's layout, one node a line. */
export function drawTree<T>(
  root: T,
  label: (node: T) => string,
  inputs: (node: T) => readonly T[],
): string {
  const lines: string[] = [];
  const waiting = [{ node: root, lead: '', indent: '' }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node, lead, indent } = next;
    lines.push(lead + label(node));
    inputs(node)
      .toReversed()
      .forEach((input, fromEnd) =>
        waiting.push({
          node: input,
          lead: indent + (fromEnd ? ':- ' : '+- '),
          indent: (indent + (fromEnd ? ':  ' : '   ')).slice(0, MAX_INDENT),
        }),
      );
  }
  return lines.join('\n');
}

const MAX_LISTED = 25;

/** Items with commas between them. Of a long list, only the start. */
export function listed<T>(items: readonly T[], print: (item: T) => string): string {
  const more = items.length > MAX_LISTED ? [`... ${items.length - MAX_LISTED} more`] : [];
  return [...items.slice(0, MAX_LISTED).map((item) => print(item)), ...more].join(', ');
}
