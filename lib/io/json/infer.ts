// The columns of JSON files, from all of their records.
import { AnalysisException, SparkError } from '../../errors/spark-error';
import { Observer, Place } from '../../functions/json/observer';
import { Scanner, type Token } from '../../functions/json/scanner';
import {
  emptyShape,
  fieldsOfShape,
  KINDS,
  mergeShapes,
  type Shape,
} from '../../functions/json/shape';
import { syntaxOf, type Malformed } from '../../functions/json/syntax';
import { booleanOption, invalidOption, textOption } from '../../functions/records/options';
import { corruptColumn, malformedRecord, parseMode } from '../../functions/records/parse-mode';
import type { Field } from '../../types/sql-type';
import { pause } from '../../vector/pause';
import { skipOrThrow } from '../file-errors';
import type { Configured, ListedFile, OpenContext } from '../format';
import type { InputFile } from '../input-file';
import { checkDepth } from '../limits';
import type { TextChunk } from '../text/chunks';
import { lineNumber } from '../text/place';
import { eachRecord, NOT_A_RECORD, textOf, type Consumer, type RecordText } from './consumer';
import type { JsonForm } from './layout';
import { novelLines } from './skim/novelties';
import { jsonPieces, walk, type JsonPart } from './walk';

interface SurveyInput extends Configured {
  readonly part: JsonPart;
}

interface Findings {
  readonly shape: Shape;
  readonly damaged: boolean;
}

function isRecord(token: Token): boolean {
  if (token !== 'object' && token !== 'null') throw NOT_A_RECORD;
  return token === 'object';
}

function readNovelLines(
  { bytes }: TextChunk,
  readLine: (start: number, end: number) => void,
): void {
  const edges = novelLines(bytes);
  for (let at = 0; at < edges.length; at += 2) readLine(edges[at], edges[at + 1]);
}

class Surveyor implements Consumer {
  readonly scanner: Scanner;
  readonly root = new Place();
  damaged = false;
  private readonly observer: Observer;
  private readonly checker: Scanner;
  /** Where the last `take` began, until its text is known to be sound. */
  private unchecked = -1;
  private many = false;
  readonly skim?: Consumer['skim'];

  constructor(private readonly context: Configured) {
    this.scanner = new Scanner(syntaxOf(context));
    this.checker = new Scanner(this.scanner.syntax);
    this.observer = new Observer(this.scanner, context, { beforeChange: () => this.check() });
    if (!this.observer.looksAtValues) this.skim = readNovelLines;
  }

  /** Few records change the shape, so only those are read twice. */
  private check(): void {
    if (this.unchecked < 0) return;
    const checker = this.checker.reset(this.scanner.bytes, this.unchecked, this.scanner.end);
    eachRecord(checker, this.many, (token) => isRecord(token) && checker.skip(token));
    this.unchecked = -1;
  }

  private readonly observe = (token: Token): void => {
    if (isRecord(token)) this.observer.observe(token, this.root);
  };

  take(many: boolean): undefined {
    this.unchecked = this.scanner.at;
    eachRecord(this.scanner, (this.many = many), this.observe);
  }

  reject(text: RecordText, fault: Malformed): void {
    this.damaged = true;
    if (parseMode(this.context) !== 'FAILFAST') return;
    const reason = `at line ${lineNumber(text.chunk.placeOf(text.start))}, ${fault.reason}`;
    if (fault !== NOT_A_RECORD) throw malformedRecord(textOf(text), reason);
    throw new SparkError('INVALID_JSON_RECORD_TYPE', `In the mode FAILFAST, ${reason}.`);
  }
}

function depthOf({ members, element }: Shape): number {
  const inner = members.reduce((most, { shape }) => Math.max(most, 1 + depthOf(shape)), 0);
  return element ? Math.max(inner, 1 + depthOf(element)) : inner;
}

export async function surveyPiece(file: InputFile, input: unknown): Promise<Findings> {
  const { part, ...context } = input as SurveyInput;
  const surveyor = new Surveyor(context);
  const steps = walk(file, part, surveyor, context, () => undefined);
  while (!(await steps.next()).done) await pause();
  checkDepth(depthOf(surveyor.root.shape));
  return { shape: surveyor.root.shape, damaged: surveyor.damaged };
}

function samplingRatio(context: Configured): number {
  const text = textOption(context, 'samplingRatio') ?? '1';
  if (Number(text) > 0) return Number(text);
  throw invalidOption('samplingRatio', text, 'a number above 0');
}

function checkNames(fields: readonly Field[], { settings }: Configured): void {
  const seen = new Map<string, string>();
  for (const { name } of settings.caseSensitive ? [] : fields) {
    const twin = seen.get(name.toLowerCase());
    if (twin !== undefined) {
      const message = `The JSON has both \`${twin}\` and \`${name}\`. Set spark.sql.caseSensitive to true, or give a schema.`;
      throw new AnalysisException('COLUMN_ALREADY_EXISTS', message);
    }
    seen.set(name.toLowerCase(), name);
  }
}

export async function inferFields(
  files: readonly (ListedFile & { readonly details: JsonForm })[],
  context: OpenContext,
): Promise<Field[]> {
  const { options, settings } = context;
  const ratio = samplingRatio(context);
  const surveys = files.flatMap((file) =>
    jsonPieces(file.size, file.details, context)
      .filter((_, index) => Math.floor(index * ratio) > Math.floor((index - 1) * ratio))
      .map(({ part }) =>
        context.survey(file, { part, options, settings } satisfies SurveyInput).catch((error) => {
          // A file that is passed over is reported when it is read.
          skipOrThrow(error as SparkError, context);
          return { shape: emptyShape(), damaged: false };
        }),
      ),
  ) as Promise<Findings>[];
  // In order, so that the first fault in the files is the one that is raised.
  const findings: Findings[] = [];
  void Promise.allSettled(surveys);
  for (const survey of surveys) findings.push(await survey);
  const shapes = findings.map(({ shape }) => shape);
  if (parseMode(context) === 'PERMISSIVE' && findings.some(({ damaged }) => damaged)) {
    const shape = { ...emptyShape(), kinds: KINDS.string };
    shapes.push({ ...emptyShape(), members: [{ name: corruptColumn(context), shape }] });
  }
  const fields = fieldsOfShape(mergeShapes(shapes), booleanOption(context, 'dropFieldIfAllNull'));
  checkNames(fields, context);
  return fields;
}
