import type { Evidence } from '../../functions/csv/evidence';
import { csvOptions } from '../../functions/csv/options';
import { localeSpelling, type Spelling } from '../../functions/csv/spellings';
import { booleanOption, textOption } from '../../functions/records/options';
import { corruptPosition, excerpt } from '../../functions/records/parse-mode';
import {
  field,
  isFloating,
  isNested,
  isNumeric,
  STRING,
  typeSql,
  type Field,
} from '../../types/sql-type';
import { skipOrThrow } from '../file-errors';
import type { Configured, ListedFile, OpenContext, OpenedFiles, Piece } from '../format';
import { emitNotices, type Notice } from '../notices';
import { describeFiles, detects } from '../text/form';
import { unsupportedType } from '../text/write';
import { columnNames, matchHeader } from './header';
import { verdictsOf, warnIfUnsettled, type SurveyInput } from './infer';
import { layoutOf, type Layout } from './layout';
import { csvPieces, type CsvPart } from './pieces';

/** The columns here are the schema's, less the one for damaged records. Plain data. */
export interface CsvDetails extends Omit<Layout, 'first'> {
  readonly names: readonly string[];
  /** For each column, the position of its field. */
  readonly positions: readonly number[];
  readonly spellings: readonly (Spelling | undefined)[];
}

type CsvFile = ListedFile<CsvDetails> & { readonly details: CsvDetails };

export function checkTypes(fields: readonly Field[]): void {
  const other = fields.find(
    ({ type }) => isNested(type) || type.kind === 'void' || type.kind === 'calendarInterval',
  );
  if (other) throw unsupportedType('A CSV file', other.name, typeSql(other.type));
}

export function piecesOf(
  { size, details }: ListedFile<CsvDetails>,
  context: Configured,
): Piece<CsvPart>[] {
  const { form, dialect, preamble, positions, isPartFile } = details as CsvDetails;
  const isSheet = detects(context) && csvOptions(context).header === true && !isPartFile;
  const skipsBlankRows = booleanOption(context, 'skipBlankRows', isSheet);
  return csvPieces(
    size,
    form,
    { dialect, width: positions.length, skipsBlankRows },
    preamble,
    context,
  );
}

/** Spark drops every comma from a DECIMAL, by which 1,5 is 15. A spelling takes only proper groups. */
function declaredSpelling({ type }: Field, context: Configured): Spelling | undefined {
  if (!detects(context)) return undefined;
  const locale = textOption(context, 'locale');
  if (isNumeric(type) && locale !== undefined) return localeSpelling(locale);
  if (isFloating(type)) return 'plain';
  return type.kind === 'decimal' ? 'point' : undefined;
}

async function inferColumns(
  names: readonly string[],
  files: readonly CsvFile[],
  context: OpenContext,
): Promise<{ fields: Field[]; spellings: CsvDetails['spellings'] }> {
  const { options, settings } = context;
  const surveys = files.flatMap((file) =>
    piecesOf(file, context).map(({ part }) => {
      const input: SurveyInput = { options, settings, part, positions: file.details.positions };
      // A file that may be passed over is warned of when it is read.
      return context.survey(file, input).catch((failure) => (skipOrThrow(failure, context), []));
    }),
  );
  const hasSemicolons = files.some(({ details }) => details.dialect.delimiter === ';');
  const verdicts = verdictsOf(
    names.length,
    (await Promise.all(surveys)) as Evidence[][],
    hasSemicolons,
  );
  names.forEach((name, at) => warnIfUnsettled(name, verdicts[at]));
  return {
    fields: names.map((name, at) => field(name, verdicts[at].type)),
    spellings: verdicts.map(({ spelling }) => (detects(context) ? spelling : undefined)),
  };
}

export async function openCsv(
  listed: readonly ListedFile[],
  context: OpenContext,
): Promise<OpenedFiles<CsvDetails>> {
  const [options, { schema }] = [csvOptions(context), context];
  checkTypes(schema ?? []);
  const declared = schema?.filter((_, at) => at !== corruptPosition(schema, context));
  const spellings = declared?.map((each) => declaredSpelling(each, context)) ?? [];
  let names = declared?.map(({ name }) => name);
  const notices: Notice[] = [];
  const files = await describeFiles(listed, context, async (file): Promise<CsvDetails> => {
    const { first, ...layout } = await layoutOf(file, context, names?.length);
    const found = columnNames(first, options, context);
    if (found.length > 0) names ??= found;
    const columns = names ?? [];
    const { positions, doubt } = options.header
      ? matchHeader(found, columns, !!schema, options, context)
      : {};
    if (doubt)
      notices.push({
        topic: 'Files with another header',
        count: 1,
        example: `${file.path}: ${doubt}`,
      });
    if (layout.doubtfulTitle !== undefined) {
      const example = `${file.path}: ${excerpt(layout.doubtfulTitle)} was taken for a title. If it is the header, set the option detect to false.`;
      notices.push({ topic: 'Files with lines above the header', count: 1, example });
    }
    return { ...layout, names: columns, positions: positions ?? [...columns.keys()], spellings };
  }).then((all) => all.filter(({ details }) => details.positions.length > 0 || schema));
  emitNotices(notices);
  const estimatedRows = files.reduce((total, { details }) => total + details.form.lines, 0);
  if (schema || !names || !options.inferSchema) {
    return {
      fields: schema ?? names?.map((name) => field(name, STRING)) ?? [],
      files,
      estimatedRows,
    };
  }
  const inferred = await inferColumns(names, files, context);
  return {
    fields: inferred.fields,
    files: files.map((file) => ({
      ...file,
      details: { ...file.details, spellings: inferred.spellings },
    })),
    estimatedRows,
  };
}
