// A form is SQL with typed holes, such as `substring({string}, {small})`.
//
// A hole names a domain or a class of them. `{=small}` is always a literal. A capital letter is a
// variable, which is one type throughout a form and its result. Marks may come before a form:
//
//   ?  it can fail in ANSI mode
//   !  it can fail in either mode, or give what other forms would fail on
//   ~  its last digits are not determined

const INTEGRAL = ['tinyint', 'smallint', 'int', 'bigint'];
const EXACT = [...INTEGRAL, 'decimal'];
const NUMERIC = [...EXACT, 'float', 'double'];
const DATETIME = ['date', 'timestamp', 'ntz'];
const ARRAYS = ['ints', 'doubles', 'strings'];
/** Values of these types that compare equal cannot be told apart, as 0.0 and -0.0 can. */
const DISTINGUISHED = [
  ...EXACT,
  ...DATETIME,
  'boolean',
  'string',
  'string',
  'binary',
  'months',
  'span',
  'ints',
  'strings',
  'struct',
];
const ORDERED = [...DISTINGUISHED, 'float', 'double', 'double', 'doubles', 'int'];
const ANY = [...ORDERED, 'map'];

export const CLASSES: Record<string, readonly string[]> = {
  integral: INTEGRAL,
  exact: EXACT,
  number: NUMERIC,
  floating: ['float', 'double'],
  time: DATETIME,
  instant: ['timestamp', 'ntz'],
  interval: ['months', 'span'],
  array: ARRAYS,
  ordered: ORDERED,
  any: ANY,
};

type Binding = Record<string, string>;

const each = (variable: string, types: readonly string[]) =>
  types.map((type) => ({ [variable]: type }));

const BINDINGS: Record<string, readonly Binding[]> = {
  I: each('I', INTEGRAL),
  N: each('N', NUMERIC),
  V: each('V', CLASSES.interval),
  S: each('S', CLASSES.instant),
  D: each('D', DISTINGUISHED),
  O: each('O', ORDERED),
  T: each('T', ANY),
  A: [
    { A: 'ints', E: 'int' },
    { A: 'doubles', E: 'double' },
    { A: 'strings', E: 'string' },
  ],
};

export interface Form {
  readonly marks: string;
  /** The text around the holes. */
  readonly pieces: readonly string[];
  /** The types of the result and of the holes, for each type that its variable can have. */
  readonly signatures: readonly { readonly type: string; readonly holes: readonly string[] }[];
}

function parse(type: string, written: string): Form {
  const [, marks, sql] = /^([?!~]*) *(.*)$/.exec(written) as string[];
  const parts = sql.split(/\{(=?\w+)\}/);
  const holes = parts.filter((_, index) => index % 2 === 1);
  const variable = holes.map((hole) => hole.replace('=', '')).find((hole) => hole in BINDINGS);
  const signatures = (variable ? BINDINGS[variable] : [{}]).map((binding: Binding) => {
    const bound = (name: string) => name.replace(/\b[A-Z]$/, (letter) => binding[letter]);
    return { type: bound(type), holes: holes.map(bound) };
  });
  return { marks, pieces: parts.filter((_, index) => index % 2 === 0), signatures };
}

/** The forms listed, with `;` between them, under the type of their result. `other` fills no hole. */
export function forms(byType: Record<string, string>): Form[] {
  return Object.entries(byType).flatMap(([type, list]) =>
    list.split(';').map((written) => parse(type, written.trim().replace(/\s+/g, ' '))),
  );
}
