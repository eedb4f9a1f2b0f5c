import { newAttribute, type Call } from '../../plan/expression';
import type { ArrayType, StructType } from '../../types/sql-type';
import { newColumn, type Bound, type BoundColumn } from '../bound';
import type { Context } from '../context';
import { quoted } from '../names';
import { refusal, type Scope } from '../scope';
import { bindGenerator } from '../terms/call';
import type { QueryOf } from './bind-query';

/** Whether the generator's own name asks to keep rows that generate nothing. */
export function keepsEmptyRows({ name }: Call): boolean {
  return name.endsWith('_outer');
}

/** The columns that a generator gives, under `names` if there are any. */
export function generatedColumns(
  generator: Call,
  names: readonly string[],
  outer: boolean,
): BoundColumn[] {
  const { element, containsNull } = generator.type as ArrayType;
  const { fields } = element as StructType;
  if (names.length > 0 && names.length !== fields.length) {
    throw refusal(
      'UDTF_ALIAS_NUMBER_MISMATCH',
      `${quoted(generator.name)} gives ${fields.length} column(s), but has ${names.length} name(s).`,
    );
  }
  return fields.map(({ name, type, nullable }, index) =>
    newColumn(
      newAttribute({
        name: names[index] ?? name,
        type,
        nullable: nullable || outer || containsNull,
      }),
    ),
  );
}

export function bindLateralView(
  view: Pick<QueryOf<'lateralView'>, 'generator' | 'outer' | 'name' | 'columns'>,
  input: Bound,
  context: Context,
): Bound {
  const scope: Scope = { context, clause: 'a table function', input };
  const generator = bindGenerator(view.generator, scope);
  if (!generator) {
    const message = 'LATERAL VIEW needs a function that makes rows, such as explode.';
    throw refusal('UNSUPPORTED_GENERATOR.NOT_GENERATOR', message, view.generator.origin);
  }
  const outer = view.outer || keepsEmptyRows(generator);
  const qualifier = view.name === undefined ? [] : [view.name];
  const added = generatedColumns(generator, view.columns, outer).map((column) => ({
    ...column,
    qualifier,
  }));
  const generated = added.map(({ attribute }) => attribute);
  return {
    relation: { kind: 'generate', input: input.relation, generator, generated, outer },
    columns: [...input.columns, ...added],
    hidden: input.hidden,
    below: input.below,
  };
}
