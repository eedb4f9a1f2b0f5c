import { locating } from '../../errors/spark-error';
import { newAttribute, type Expression } from '../../plan/expression';
import { flag } from '../../plan/settings';
import type { Term } from '../../plan/unresolved-expression';
import { attributeOf, newColumn, reissued, type BoundColumn } from '../bound';
import { columnName, labelled } from '../column-name';
import type { Context } from '../context';
import { columnsNamed, quoted } from '../names';
import { refusal, type Scope, type TermOf } from '../scope';
import { bindTerm, unwrap, writtenName } from '../terms/bind-term';
import { bindGenerator } from '../terms/call';
import { findIn, followPath } from '../terms/column';
import { matchReference } from '../terms/lookup';
import { isGenerator } from '../terms/placement';
import { expandStar, isStar } from '../terms/star';
import { generatedColumns, keepsEmptyRows } from './generate';

/** One entry of a select list. Only a generator has other than one column. */
export interface Item {
  readonly expression: Expression;
  readonly columns: readonly BoundColumn[];
  /** One more than the highest level among the earlier items whose aliases it uses. */
  readonly level: number;
  readonly term?: Term;
}

function withoutAliases(written: Term, context: Context): Term {
  const term = unwrap(written, context);
  return term.kind === 'alias' ? withoutAliases(term.value, context) : term;
}

/** The name that a column or a field hands on, as a whole column does through a cast too. */
function inheritedName(term: Term, expression: Expression, context: Context): string | undefined {
  if (term.kind === 'column') {
    const isField = term.parts.length > 1 || term.parts[0].toLowerCase() === 'grouping__id';
    return isField || expression.kind === 'attribute' ? writtenName(term) : undefined;
  }
  if (term.kind !== 'cast' || expression.kind !== 'call') return undefined;
  const [inner, [value]] = [unwrap(term.value, context), expression.args];
  return inner.kind === 'alias' || value.kind === 'attribute' ? writtenName(inner) : undefined;
}

/** Binds the columns of a SELECT in order, so that each can use the aliases before it. */
export class SelectList {
  readonly items: Item[] = [];
  readonly scope: Scope;
  readonly #aliases: BoundColumn[] = [];
  readonly #makers = new Map<BoundColumn, Item>();
  readonly #handedOn = new Set<number>();
  #level = 0;

  constructor(scope: Scope) {
    this.scope = {
      ...scope,
      find: (reference, inner) =>
        findIn(scope.input, reference, scope.context) ?? this.#findAlias(reference, inner),
    };
  }

  add(entry: Term | BoundColumn): void {
    if ('lineage' in entry) return this.#handOn(entry);
    const term = unwrap(entry, this.scope.context);
    this.#level = 0;
    if (!isStar(term)) return locating(term.origin, () => this.#addTerm(term));
    for (const { name, expression, column } of expandStar(term, this.scope)) {
      if (column) this.#handOn(column, term);
      else this.items.push(this.#computed(expression, name, term));
    }
  }

  /** An item that can use all aliases, but is no part of the list. */
  bindExtra(term: Term, clause: Scope['clause']): Item {
    this.#level = 0;
    return this.#computed(bindTerm(term, { ...this.scope, clause }), clause, term);
  }

  #findAlias({ parts, frame }: TermOf<'column'>, scope: Scope): Expression | undefined {
    const { context, within, clause } = scope;
    const [name, ...path] = parts;
    const found = frame ? [] : columnsNamed(this.#aliases, name, context.settings);
    const enabled = flag(
      context.settings,
      'spark.sql.lateralColumnAlias.enableImplicitResolution',
      true,
    );
    if (found.length === 0 || !enabled) return undefined;
    if (found.length > 1) {
      const message = `${found.length} earlier columns are called ${quoted(name)}.`;
      throw refusal('AMBIGUOUS_LATERAL_COLUMN_ALIAS', message);
    }
    const maker = this.#makers.get(found[0]) as Item;
    const generated = isGenerator(maker.expression);
    if (within === 'aggregate' || (within === 'window' && clause === 'SELECT' && !generated)) {
      throw refusal(
        `UNSUPPORTED_FEATURE.LATERAL_COLUMN_ALIAS_IN_${within === 'window' ? 'WINDOW' : 'AGGREGATE_FUNC'}`,
        `The alias ${quoted(name)} cannot be used inside this ${within}. Repeat its expression.`,
      );
    }
    this.#level = Math.max(this.#level, maker.level + 1);
    const value = followPath(found[0].attribute, path, context);
    return generated ? value : labelled(value, () => `lateralAliasReference(${parts.at(-1)})`);
  }

  #handOn(column: BoundColumn, term?: Term): void {
    const { attribute } = column;
    const repeated = this.#handedOn.size === this.#handedOn.add(attribute.id).size;
    const columns = [repeated ? reissued(column) : column];
    this.items.push({ expression: attributeOf(column), columns, level: 0, term });
  }

  #computed(expression: Expression, name: string, term: Term): Item {
    const { type, nullable } = expression;
    const inherited = expression.kind === 'attribute' ? expression.metadata : undefined;
    const metadata = (term.kind === 'alias' ? term.metadata : undefined) ?? inherited;
    const columns = [newColumn(newAttribute({ name, type, nullable, metadata }))];
    return { expression, columns, level: this.#level, term };
  }

  #addTerm(term: Term): void {
    const { input, context } = this.scope;
    const match = term.kind === 'column' && matchReference(input, term, context.settings);
    if (match && match.path.length === 0) {
      return this.#handOn({ ...match.column, name: match.name }, term);
    }
    const item = this.#bindItem(term);
    this.items.push(item);
    if (term.kind !== 'alias' && !isGenerator(item.expression)) return;
    for (const column of item.columns) {
      this.#aliases.push(column);
      this.#makers.set(column, item);
    }
  }

  #bindItem(term: Term): Item {
    const value = withoutAliases(term, this.scope.context);
    const names = term.kind === 'alias' ? term.names : [];
    const generator = bindGenerator(value, this.scope);
    if (generator) {
      const columns = generatedColumns(generator, names, keepsEmptyRows(generator));
      return { expression: generator, columns, level: this.#level, term };
    }
    const expression = bindTerm(names.length > 1 ? term : value, this.scope);
    const { settings } = this.scope.context;
    const name = names[0] ?? inheritedName(term, expression, this.scope.context);
    return this.#computed(expression, name ?? columnName(expression, settings), term);
  }
}
