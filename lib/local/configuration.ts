import { availableParallelism, totalmem } from 'node:os';
import { SparkError } from '../errors/spark-error';
import { DEFAULT_BATCH_SIZE } from '../exec/execute';
import type { Settings } from '../plan/settings';
import { findZone } from '../types/zone';
import { checkFixedSetting } from './fixed-settings';
import { machineZone } from './machine-zone';

interface Setting<T> {
  /** What a value looks like, for an error. */
  readonly form: string;
  /** The value that a text stands for, unless it is malformed. */
  read(text: string): T | undefined;
  otherwise(): string;
  readonly fault?: string;
}

const MAX_THREADS = 1024;
const MAX_BATCH_SIZE = 1 << 20;
const BYTE_UNITS = 'bkmgt';

function flagSetting(otherwise: boolean): Setting<boolean> {
  return {
    form: 'true or false',
    read: (text) => (/^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined),
    otherwise: () => String(otherwise),
  };
}

function countSetting(most: number, otherwise: () => number): Setting<number> {
  return {
    form: `a whole number from 1 to ${most}`,
    read: (text) => (/^0*[1-9]\d*$/.test(text) && Number(text) <= most ? Number(text) : undefined),
    otherwise: () => String(otherwise()),
  };
}

function readBytes(text: string): number | undefined {
  const [, amount, unit = 'b'] = /^(\d+)\s*(?:([kmgt])b?|b)?$/.exec(text.toLowerCase()) ?? [];
  return Number(amount) > 0 ? Number(amount) * 1024 ** BYTE_UNITS.indexOf(unit) : undefined;
}

function defaultMemoryLimit(): string {
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return `${Math.floor(available / 2 / 1024 ** 2)}m`;
}

const SETTINGS = {
  'spark.sql.ansi.enabled': flagSetting(true),
  'spark.sql.caseSensitive': flagSetting(false),
  'spark.sql.groupByAliases': flagSetting(true),
  'spark.sql.groupByOrdinal': flagSetting(true),
  'spark.sql.orderByOrdinal': flagSetting(true),
  'spark.sql.pivotMaxValues': countSetting(2 ** 31 - 1, () => 10_000),
  'spark.sql.session.timeZone': {
    form: "a region such as 'Europe/Paris', or an offset such as '+01:00'",
    fault: 'TIME_ZONE',
    read: (text: string) => (findZone(text) ? text : undefined),
    otherwise: machineZone,
  },
  'flintframe.threads': countSetting(MAX_THREADS, availableParallelism),
  'flintframe.batchSize': countSetting(MAX_BATCH_SIZE, () => DEFAULT_BATCH_SIZE),
  'flintframe.memoryLimit': {
    form: "a size such as '512m'",
    read: readBytes,
    otherwise: defaultMemoryLimit,
  },
  'flintframe.optimizer.enabled': flagSetting(true),
} satisfies Record<string, Setting<unknown>>;

type Known = keyof typeof SETTINGS;
type ValueOf<K extends Known> = NonNullable<ReturnType<(typeof SETTINGS)[K]['read']>>;

function settingNamed(key: string): Setting<unknown> | undefined {
  return Object.hasOwn(SETTINGS, key) ? SETTINGS[key as Known] : undefined;
}

function check(key: string, text: string): void {
  checkFixedSetting(key, text);
  const setting = settingNamed(key);
  if (!setting && key.startsWith('flintframe.')) {
    const ours = Object.keys(SETTINGS).filter((name) => name.startsWith('flintframe.'));
    const message = `There is no setting ${key}. flintframe's own are ${ours.join(', ')}.`;
    throw new SparkError('SQL_CONF_NOT_FOUND', message);
  }
  if (!setting || setting.read(text.trim()) !== undefined) return;
  const message = `${key} must be ${setting.form}, but was given '${text}'.`;
  throw new SparkError(`INVALID_CONF_VALUE.${setting.fault ?? 'TYPE_MISMATCH'}`, message);
}

/** The settings of a session at one moment. Those of Spark's that mean nothing here are only kept. */
export class Configuration {
  readonly #values = new Map<Known, unknown>();
  #settings?: Settings;

  private constructor(readonly given: Readonly<Record<string, string>>) {}

  static of(given: Readonly<Record<string, string>>): Configuration {
    for (const [key, text] of Object.entries(given)) check(key, text);
    return new Configuration({ ...given });
  }

  with(key: string, text: string): Configuration {
    check(key, text);
    return new Configuration({ ...this.given, [key]: text });
  }

  without(key: string): Configuration {
    return new Configuration(
      Object.fromEntries(Object.entries(this.given).filter(([name]) => name !== key)),
    );
  }

  /** What was set, or else the default of a setting that we use. */
  text(key: string): string | undefined {
    return Object.hasOwn(this.given, key) ? this.given[key] : settingNamed(key)?.otherwise();
  }

  value<K extends Known>(key: K): ValueOf<K> {
    if (!this.#values.has(key)) {
      const text = Object.hasOwn(this.given, key) ? this.given[key].trim() : undefined;
      // The machine's zone is not checked, since that would start Intl.
      const unchecked = key === 'spark.sql.session.timeZone' ? (text ?? machineZone()) : undefined;
      this.#values.set(key, unchecked ?? SETTINGS[key].read(text ?? SETTINGS[key].otherwise()));
    }
    return this.#values.get(key) as ValueOf<K>;
  }

  get settings(): Settings {
    return (this.#settings ??= {
      ansi: this.value('spark.sql.ansi.enabled'),
      timeZone: this.value('spark.sql.session.timeZone'),
      caseSensitive: this.value('spark.sql.caseSensitive'),
      conf: this.given,
    });
  }
}
