// Draws docs/performance.svg from the table of general work in docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const DOCS = join(import.meta.dirname, '..', 'docs');
const [WIDTH, LABELS, ROW, TOP] = [860, 400, 26, 40];
const TICKS = [1 / 32, 1 / 8, 1 / 2, 1, 2, 4];

const section = readFileSync(join(DOCS, 'performance.md'), 'utf8')
  .split('## General work')[1]
  .split('\n#')[0];
const rows = section
  .split('\n')
  .map((line) => line.split('|').map((cell) => cell.trim()))
  .filter((cells) => Number(cells[4]) > 0)
  .map(([, work, , peer, ratio]) => ({ label: `${work}, against ${peer}`, ratio: Number(ratio) }));

const span = Math.log(TICKS.at(-1) / TICKS[0]);
const x = (ratio) =>
  Math.round(LABELS + 40 + ((WIDTH - LABELS - 80) * Math.log(ratio / TICKS[0])) / span);
const text = (left, top, anchor, content) =>
  `<text x="${left}" y="${top}" text-anchor="${anchor}">${String(content).replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</text>`;

const bottom = TOP + ROW * rows.length;
const axis = TICKS.flatMap((tick) => [
  `<path d="M${x(tick)} ${TOP - 6}V${bottom}" stroke="${tick === 1 ? '#333' : '#ddd'}"/>`,
  text(x(tick), bottom + 16, 'middle', tick < 1 ? `1/${1 / tick}` : tick),
]);
const bars = rows.flatMap(({ label, ratio }, index) => {
  const [top, slower] = [TOP + ROW * index, ratio > 1];
  const box = `x="${Math.min(x(1), x(ratio))}" y="${top}" width="${Math.abs(x(ratio) - x(1))}" height="16"`;
  return [
    text(LABELS, top + 13, 'end', label),
    `<rect ${box} fill="${slower ? '#c8553d' : '#2a7f9e'}"/>`,
    text(x(ratio) + (slower ? 5 : -5), top + 13, slower ? 'start' : 'end', ratio),
  ];
});

writeFileSync(
  join(DOCS, 'performance.svg'),
  [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 28}" font-family="sans-serif" font-size="13">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(x(1), 20, 'middle', 'Our time / theirs: left is faster'),
    ...axis,
    ...bars,
    '</svg>\n',
  ].join('\n'),
);
