/** The settings of a SparkSession at the moment that a query is analyzed. */
export interface Settings {
  /** `spark.sql.ansi.enabled` */
  readonly ansi: boolean;
  /** `spark.sql.session.timeZone` */
  readonly timeZone: string;
  /** `spark.sql.caseSensitive` */
  readonly caseSensitive: boolean;
  /** Every setting that the user has set, by its name. */
  readonly conf: Readonly<Record<string, string | undefined>>;
}

/** A setting that is `true` or `false`. */
export function flag({ conf }: Settings, name: string, otherwise: boolean): boolean {
  const text = conf[name];
  return text === undefined ? otherwise : text.trim().toLowerCase() === 'true';
}
