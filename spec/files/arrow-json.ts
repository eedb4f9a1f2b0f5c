// The values in one of Arrow's JSON integration files, as the engine should hold them.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

const TICKS_PER_SECOND = {
  SECOND: 1n,
  MILLISECOND: 1000n,
  MICROSECOND: 10n ** 6n,
  NANOSECOND: 10n ** 9n,
};

const floor = (value, divisor) => (value - (((value % divisor) + divisor) % divisor)) / divisor;

function scalar(type, stored) {
  switch (type.name) {
    case 'bool':
      return Boolean(stored);
    case 'floatingpoint':
      return type.precision === 'DOUBLE' ? Number(stored) : Math.fround(stored);
    case 'date':
      return type.unit === 'DAY' ? stored : floor(BigInt(stored), 86_400_000n);
    case 'timestamp':
    case 'duration':
      return floor(BigInt(stored) * 10n ** 6n, TICKS_PER_SECOND[type.unit]);
    case 'interval': {
      if (type.unit === 'YEAR_MONTH') return stored;
      const { months = 0, days, milliseconds = 0, nanoseconds = 0 } = stored;
      return { months, days, micros: BigInt(milliseconds) * 1000n + BigInt(nanoseconds) / 1000n };
    }
    default:
      return type.name.endsWith('binary') ? Buffer.from(stored, 'hex') : stored;
  }
}

function viewed({ name }, { VIEWS, VARIADIC_DATA_BUFFERS }, row) {
  const { SIZE, INLINED, BUFFER_INDEX, OFFSET } = VIEWS[row];
  if (INLINED !== undefined) return Buffer.from(INLINED, name === 'utf8view' ? 'utf8' : 'hex');
  return Buffer.from(VARIADIC_DATA_BUFFERS[BUFFER_INDEX], 'hex').subarray(OFFSET, OFFSET + SIZE);
}

function valuesOf(field, column, dictionaries) {
  const { type, dictionary } = field;
  const { count, VALIDITY, DATA, OFFSET, SIZE, VIEWS } = column;
  const rows = (valueAt) =>
    Array.from({ length: count }, (_, row) => (VALIDITY?.[row] === 0 ? null : valueAt(row)));
  if (dictionary) {
    const [entries] = dictionaries.find(({ id }) => id === dictionary.id).data.columns;
    const values = valuesOf({ ...field, dictionary: undefined }, entries, dictionaries);
    return rows((row) => values[DATA[row]]);
  }
  const children = field.children.map((child, at) =>
    valuesOf(child, column.children[at], dictionaries),
  );
  const elements = (row) => {
    const start = Number(OFFSET?.[row] ?? row * type.listSize);
    const size = type.listSize ?? Number(SIZE?.[row] ?? OFFSET[row + 1] - start);
    return children[0].slice(start, start + size);
  };
  const side = (row, index) => elements(row).map((entry) => entry[index]);
  if (type.name === 'null') return rows(() => null);
  if (type.name === 'struct') return rows((row) => children.map((child) => child[row]));
  if (type.name === 'map') return rows((row) => ({ keys: side(row, 0), values: side(row, 1) }));
  if (type.name.includes('list')) return rows(elements);
  if (type.name === 'runendencoded') {
    return rows((row) => children[1][children[0].findIndex((end) => Number(end) > row)]);
  }
  return rows((row) => (VIEWS ? viewed(type, column, row) : scalar(type, DATA[row])));
}

/** Each column's description, and a function that gives its values. */
export function readIntegrationFile(path) {
  const text = gunzipSync(readFileSync(path)).toString();
  const { schema, batches, dictionaries } = JSON.parse(
    text.replace(/("nanoseconds":\s*)(-?\d+)/g, '$1"$2"'),
  );
  return schema.fields.map((field, index) => ({
    ...field,
    values: () => batches.flatMap(({ columns }) => valuesOf(field, columns[index], dictionaries)),
  }));
}
