export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(numbers) {
  return Math.exp(numbers.reduce((total, number) => total + Math.log(number), 0) / numbers.length);
}

/** Three significant digits, without an exponent. */
export function rounded(number) {
  return number >= 100 ? number.toFixed(0) : number.toPrecision(3);
}

export function printRow(cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHeader(cells) {
  printRow(cells);
  printRow(cells.map((_, column) => (column === 0 ? '---' : '---:')));
}

/** The milliseconds that an action takes, and what it gives. */
export async function timed(action) {
  const start = performance.now();
  const result = await action();
  return { milliseconds: performance.now() - start, result };
}

/** The median time of each action. They take turns, so that noise falls on all of them alike. */
export async function medians(actions, repeats) {
  const times = actions.map(() => []);
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (const [index, action] of actions.entries()) times[index].push(await action());
  }
  return times.map(median);
}
