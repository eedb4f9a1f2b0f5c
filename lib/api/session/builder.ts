import type { Backend } from '../../backend/backend';
import { ignoreFixedSetting } from '../../backend/failure';
import { checkRecord, checkString } from '../arguments';
import { settingText } from '../files/options';
import { refuseMissingMembers } from '../missing-members';
import type { SettingValue } from './runtime-config';
import { openBackend } from './open-backend';
import type { SparkSession } from './spark-session';

const REMOTE = 'spark.remote';

/** The sessions that `getOrCreate` has made and that are not stopped, by server, the latest last. @internal */
export const sharedSessions = new Map<string | undefined, SparkSession>();

/**
 * Gathers the settings of a SparkSession.
 *
 * @example SparkSession.builder().config('spark.sql.session.timeZone', 'UTC').getOrCreate()
 */
export class Builder {
  readonly #conf = new Map<string, string>();
  readonly #open: (backend: Backend) => SparkSession;

  /** @internal */
  constructor(open: (backend: Backend) => SparkSession) {
    this.#open = open;
  }

  /** Sets one setting, or all those of an object. */
  config(key: string, value: SettingValue): this;
  config(map: Readonly<Record<string, SettingValue>>): this;
  config(key: string | object, value?: SettingValue): this {
    const entries =
      typeof key === 'string' ? [[key, value] as const] : Object.entries(checkRecord('key', key));
    for (const [name, given] of entries) this.#conf.set(name, settingText(name, given));
    return this;
  }

  /** Sets `spark.app.name`. */
  appName(name: string): this {
    return this.config('spark.app.name', checkString('name', name));
  }

  /** Sets `spark.master`, which means nothing here. For a cluster, use `remote`. */
  master(master: string): this {
    return this.config('spark.master', checkString('master', master));
  }

  /** Runs queries on the Spark Connect server at a URL such as `sc://host:15002`. */
  remote(url: string): this {
    return this.config(REMOTE, checkString('url', url));
  }

  /** The session that an earlier call made for the same server, with these settings applied, or a new one. */
  getOrCreate(): SparkSession {
    const { remote, conf } = this.#gathered();
    const existing = sharedSessions.get(remote);
    if (existing)
      for (const [key, value] of Object.entries(conf))
        void existing.conf.set(key, value).catch(ignoreFixedSetting);
    const session = existing ?? this.create();
    sharedSessions.delete(remote);
    sharedSessions.set(remote, session);
    return session;
  }

  /** A new session, which shares nothing with any other. */
  create(): SparkSession {
    const { remote, conf } = this.#gathered();
    return this.#open(openBackend(remote, conf));
  }

  #gathered(): { remote: string | undefined; conf: Record<string, string> } {
    const { [REMOTE]: remote = process.env.SPARK_REMOTE || undefined, ...conf } =
      Object.fromEntries(this.#conf);
    return { remote, conf };
  }
}

refuseMissingMembers(Builder, 'Builder');
