import { SparkError } from '../../errors/spark-error';
import { parseTableName } from '../../sql';
import { checkString } from '../arguments';
import { refuseMissingMembers } from '../missing-members';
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

function quotedParts(parts: readonly string[]): string {
  return parts.map((part) => `\`${part.replaceAll('`', '``')}\``).join('.');
}

function identifier(...names: readonly (string | undefined)[]): string {
  return quotedParts(names.flatMap((name) => (name === undefined ? [] : parseTableName(name))));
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
    return this.#list('TABLES', dbName, pattern);
  }

  /** `listTables`, without the tables that a Spark server may have. */
  async listViews(dbName?: string, pattern?: string): Promise<CatalogTable[]> {
    return this.#list('VIEWS', dbName, pattern);
  }

  /** What `listTables` tells of one view. */
  async getTable(tableName: string): Promise<CatalogTable> {
    await this.listColumns(tableName);
    const [name, ...database] = parseTableName(tableName).reverse();
    const dbName = database.length > 0 ? quotedParts(database.reverse()) : undefined;
    const named = (await this.listTables(dbName)).filter(
      (table) => table.name.toLowerCase() === name.toLowerCase(),
    );
    // A listing has the session's own views too, which only a bare name means.
    return named.find(({ namespace }) => !!dbName === namespace.length > 0) ?? named[0];
  }

  /** `default`, unless a Spark server has been told otherwise. */
  async currentDatabase(): Promise<string> {
    return (await this.#run('SELECT current_database() AS name'))[0].name;
  }

  /** `spark_catalog`, unless a Spark server has been told otherwise. */
  async currentCatalog(): Promise<string> {
    return (await this.#run('SELECT current_catalog() AS name'))[0].name;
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

  /** Whether a view's rows are kept. */
  async isCached(tableName: string): Promise<boolean> {
    const { useDisk, useMemory } = await this.#session
      .table(tableIdentifier(tableName))
      .storageLevel();
    return useDisk || useMemory;
  }

  /** Frees the rows of every cached view and DataFrame, those of other sessions too. */
  async clearCache(): Promise<void> {
    await this.#run('CLEAR CACHE');
  }

  async #list(
    what: 'TABLES' | 'VIEWS',
    dbName: unknown,
    pattern: unknown,
  ): Promise<CatalogTable[]> {
    const from =
      dbName === undefined || dbName === null
        ? ''
        : ` IN ${identifier(checkString('dbName', dbName))}`;
    const rows = await this.#run(`SHOW ${what}${from}${likeClause(pattern)}`);
    return rows.map(({ namespace, tableName, viewName, isTemporary }) => ({
      name: tableName ?? viewName,
      namespace: namespace ? [namespace] : [],
      isTemporary,
    }));
  }

  async #run(statement: string): Promise<Row[]> {
    return this.#session.sql(statement).collect();
  }
}

refuseMissingMembers(Catalog, 'Catalog');
