import { escapeHtml } from '../markup';
import type { VegaLiteSpec } from './vega-lite';

const SCRIPTS = ['vega@6', 'vega-lite@6', 'vega-embed@7'];

/** A whole HTML page. */
export function page(title: string, body: string): string {
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${escapeHtml(title)}</title></head>
<body>
${body}
</body>
</html>
`;
}

/** HTML that has the browser fetch Vega and draw the spec. */
export function drawnInBrowser(spec: VegaLiteSpec): string {
  return [
    `<div id="chart" data-spec="${escapeHtml(JSON.stringify(spec))}">`,
    'This page needs a network to draw its chart. For one that does not, install vega and vega-lite and save it again.',
    '</div>',
    ...SCRIPTS.map((name) => `<script src="https://cdn.jsdelivr.net/npm/${name}"></script>`),
    '<script>',
    "const chart = document.getElementById('chart');",
    "vegaEmbed(chart, JSON.parse(chart.dataset.spec), { renderer: 'svg' });",
    '</script>',
  ].join('\n');
}
