import { SparkError } from '../../errors/spark-error';
import { checkString } from '../arguments';
import { settingText } from '../files/options';
import { refuseMissingMembers } from '../missing-members';
import type { SparkSession } from './spark-session';

export type SettingValue = string | number | bigint | boolean;

/**
 * The settings of a session. A change applies to all that follows, whether or not it is awaited.
 *
 * @example spark.conf.set('spark.sql.ansi.enabled', false)
 */
export class RuntimeConfig {
  readonly #session: SparkSession;

  /** @internal */
  constructor(session: SparkSession) {
    this.#session = session;
  }

  async set(key: string, value: SettingValue): Promise<void> {
    await this.#session.backend.command({
      kind: 'set',
      key: checkString('key', key),
      value: settingText('value', value),
    });
  }

  /** Puts a setting back to its default. */
  async unset(key: string): Promise<void> {
    await this.#session.backend.command({ kind: 'unset', key: checkString('key', key) });
  }

  /** A setting's value. For one that has none, `otherwise` or else an error. */
  async get<Default extends string | null = never>(
    key: string,
    otherwise?: Default,
  ): Promise<string | Default> {
    const value = (await this.#session.backend.setting(checkString('key', key))) ?? otherwise;
    if (value !== undefined) return value as string | Default;
    throw new SparkError(
      'SQL_CONF_NOT_FOUND',
      `The setting ${key} has no value. Give a default as the second argument.`,
    );
  }

  /** All that has been set. */
  async getAll(): Promise<Record<string, string>> {
    const rows = await this.#session.sql('SET').collect();
    return Object.fromEntries(rows.map(({ key, value }) => [key, value]));
  }
}

refuseMissingMembers(RuntimeConfig, 'RuntimeConfig');
