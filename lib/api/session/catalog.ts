import { SparkError } from '../../errors/spark-error';
import { parseTableName } from '../../sql';
import { checkString } from '../arguments';
import type { Row } from '../row-types';
import type { SparkSession } from './spark-session';

/** A view or a table, as `listTables` gives it. */
export interface CatalogTable {
  readonly name: string;
  readonly namespace: string[];
  readonly isTemporary: boolean;
}

/** A column, as `listColumns` gives it. */
export interface CatalogColumn {
  readonly name: string;
  readonly dataType: string;
  readonly nullable: boolean;
}

const GLOBAL_VIEWS = 'global_temp';

function identifier(...names: readonly (string | undefined)[]): string {
  return names
    .flatMap((name) => (name === undefined ? [] : parseTableName(name)))
    .map((part) => `\`${part.replaceAll('`', '``')}\``)
    .join('.');
}

function tableIdentifier(tableName: unknown, dbName?: unknown): string {
  return identifier(
    dbName === undefined ? undefined : checkString('dbName', dbName),
    checkString('tableName', tableName),
  );
}

function likeClause(pattern: unknown): string {
  return pattern === undefined
    ? ''
    : ` LIKE '${checkString('pattern', pattern).replace(/['\\]/g, '\\$&')}'`;
}

async function found(lookup: Promise<unknown>): Promise<boolean> {
  try {
    await lookup;
    return true;
  } catch (error) {
    if (error instanceof SparkError && error.errorClass === 'TABLE_OR_VIEW_NOT_FOUND') return false;
    throw error;
  }
}

/**
 * The views and functions of a session.
 *
 * @example (await spark.catalog.listTables()).map((table) => table.name)
 */
export class Catalog {
  readonly #session: SparkSession;

  /** @internal */
  constructor(session: SparkSession) {
    this.#session = session;
  }

  /** The views whose names match `pattern`, in which `*` is any text and `|` parts alternatives. */
  async listTables(dbName?: string, pattern?: string): Promise<CatalogTable[]> {
    const from =
      dbName === undefined || dbName === null
        ? ''
        : ` IN ${identifier(checkString('dbName', dbName))}`;
    return (await this.#run(`SHOW TABLES${from}${likeClause(pattern)}`)).map(
      ({ namespace, tableName, isTemporary }) => ({
        name: tableName,
        namespace: namespace ? [namespace] : [],
        isTemporary,
      }),
    );
  }

  /** The columns of a view. */
  async listColumns(tableName: string, dbName?: string): Promise<CatalogColumn[]> {
    const { fields } = await this.#session.table(tableIdentifier(tableName, dbName)).schema();
    return fields.map(({ name, dataType, nullable }) => ({
      name,
      dataType: dataType.simpleString(),
      nullable,
    }));
  }

  /** The functions that SQL can call, registered ones too. */
  async listFunctions(): Promise<{ name: string }[]> {
    return (await this.#run('SHOW FUNCTIONS')).map((row) => ({ name: row.function }));
  }

  async tableExists(tableName: string, dbName?: string): Promise<boolean> {
    return found(this.listColumns(tableName, dbName));
  }

  async functionExists(functionName: string): Promise<boolean> {
    const wanted = checkString('functionName', functionName).toLowerCase();
    return (await this.listFunctions()).some(({ name }) => name.toLowerCase() === wanted);
  }

  /** Drops a view, and tells whether there was one. */
  async dropTempView(viewName: string): Promise<boolean> {
    return found(this.#run(`DROP VIEW ${identifier(checkString('viewName', viewName))}`));
  }

  /** Drops a view of `global_temp`, and tells whether there was one. */
  async dropGlobalTempView(viewName: string): Promise<boolean> {
    return this.dropTempView(`${GLOBAL_VIEWS}.${checkString('viewName', viewName)}`);
  }

  /** Keeps a view's rows in memory from the first action that computes them. */
  async cacheTable(tableName: string): Promise<void> {
    await this.#run(`CACHE LAZY TABLE ${tableIdentifier(tableName)}`);
  }

  /** Frees what `cacheTable` keeps. */
  async uncacheTable(tableName: string): Promise<void> {
    await this.#run(`UNCACHE TABLE ${tableIdentifier(tableName)}`);
  }

  async #run(statement: string): Promise<Row[]> {
    return this.#session.sql(statement).collect();
  }
}
