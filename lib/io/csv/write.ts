import { csvOptions } from '../../functions/csv/options';
import { fieldPrinter } from '../../functions/csv/printer';
import { losslessFormatter } from '../../functions/records/temporal';
import { STRING, type Field } from '../../types/sql-type';
import { reader } from '../../vector/read';
import type { Configured, WritePlan } from '../format';
import { flagOption } from '../options';
import { lineSepOption } from '../text/form';
import { planTextWrite } from '../text/write';
import { checkTypes } from './open';
import { DELIMITERS } from './sniff';

/** What a spreadsheet takes for the start of a formula, even after blanks. */
const FORMULA = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

const defuse = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export function planCsvWrite(fields: readonly Field[], context: Configured): Promise<WritePlan> {
  checkTypes(fields);
  const options = csvOptions(context);
  const { delimiter = ',', quote } = options;
  const guarded = flagOption(context, 'escapeFormulas');
  // A lone column must not seem to be several, nor may a spreadsheet find a cell inside a value.
  const marks = [
    lineSepOption(context) ?? '',
    ...(quote && (guarded || fields.length === 1) ? DELIMITERS : []),
  ];
  const printerOf = (type: Field['type'], at: number): ReturnType<typeof fieldPrinter> => {
    const guard = guarded && type.kind === 'string' ? defuse : undefined;
    return fieldPrinter(type, at === 0, context, options, {
      marks,
      guard,
      formatter: losslessFormatter,
    });
  };
  const printers = fields.map(({ type }, at) => printerOf(type, at));
  // A row of NULLs must not look like a blank line or a spreadsheet's empty row, which are skipped.
  const blank = delimiter.repeat(fields.length - 1);
  const mayBeSkipped = blank.trim() === '' || (options.header && flagOption(context, 'singleFile'));
  const marked = mayBeSkipped ? quote + quote + blank : blank;
  return planTextWrite(context, {
    extension: '.csv',
    header: options.header
      ? fields.map(({ name }, at) => printerOf(STRING, at)(name)).join(delimiter)
      : undefined,
    print({ length, columns }, lineSep) {
      const readers = columns.map(reader);
      const lines = new Array<string>(length + 1).fill('');
      for (let row = 0; row < length; row++) {
        let line = printers[0](readers[0](row));
        for (let at = 1; at < printers.length; at++)
          line += delimiter + printers[at](readers[at](row));
        lines[row] = line === blank ? marked : line;
      }
      return lines.join(lineSep);
    },
  });
}
