import * as wrappers from '../lib/api/functions';
import { FAMILIES } from '../lib/functions/catalogue';
import type { Documentation, FunctionDefinition } from '../lib/functions/definition';

type Documented = FunctionDefinition & { readonly docs: Documentation };

/** The functions that users can call, in alphabetical order, by family. */
export function documentedFamilies(): [string, Documented[]][] {
  return Object.entries(FAMILIES)
    .map(([family, definitions]): [string, Documented[]] => [
      family,
      definitions
        .filter((each): each is Documented => each.docs !== undefined)
        .sort((a, b) => (a.name < b.name ? -1 : 1)),
    ])
    .filter(([, definitions]) => definitions.length > 0);
}

export function exampleQuery({ example: [sql] }: Documentation): string {
  return /^\s*(select|with)\b/i.test(sql) ? sql : `SELECT ${sql}`;
}

function code(text: string): string {
  return `\`${text}\``;
}

function entry({ name, aliases = [], docs }: Documented): string {
  const sqlOnly = [name, ...aliases].filter((each) => !(each in wrappers));
  const notes = [
    aliases.length > 0 && `Also called ${aliases.map(code).join(', ')}.`,
    sqlOnly.length > 0 &&
      `Not exported, so use it in SQL or \`expr()\`: ${sqlOnly.map(code).join(', ')}.`,
  ];
  const result = docs.example[1].split('\n').map((line) => `-- ${line}`.trimEnd());
  return [
    `## ${code(name)}`,
    `${code(docs.usage)}`,
    [docs.summary, ...notes].filter(Boolean).join(' '),
    ['```sql', `${exampleQuery(docs)};`, ...result, '```'].join('\n'),
  ].join('\n\n');
}

const INTRODUCTION = `# Functions

Each function works in SQL and in \`expr()\`, and is exported under the same name unless its entry says
otherwise. These pages are generated from the catalogue by \`npm run docs\`, and every example in them
runs as a test.`;

/** The text of each page of docs/functions/, by file name. */
export function referencePages(): Map<string, string> {
  const families = documentedFamilies();
  const index = families.map(([family, definitions]) => {
    const names = definitions.flatMap(({ name, aliases = [] }) => [name, ...aliases]).sort();
    return `## [${family}](${family}.md)\n\n${names.map(code).join(' ')}`;
  });
  const page = (parts: string[]): string => `${parts.join('\n\n')}\n`;
  return new Map([
    ['README.md', page([INTRODUCTION, ...index])],
    ...families.map(
      ([family, definitions]) =>
        [`${family}.md`, page([`# Functions: ${family}`, ...definitions.map(entry)])] as const,
    ),
  ]);
}
