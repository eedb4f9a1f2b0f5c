import { describeOrigin } from '../../errors/origin';
import type { FrameBound, SortKey } from '../../plan/expression';
import type { FunctionTerm, Term, WindowTerm } from '../../plan/unresolved-expression';
import type { Query } from '../../plan/unresolved-relation';
import { quoteIfNeeded } from '../../types/sql-type';
import type { Expression, Message } from '../protocol/schema';
import { toDataType } from './data-type';
import { COLLECT, isFolded } from './extra-functions';
import { toLiteral } from './literal';
import { javaScriptRefused, onlyFromParser, onlyInProcess } from './refusals';
import { missingSeed } from './seeds';

/** What the expressions of one relation need from the plan around them. */
export interface Surroundings {
  idOf(query: Query): bigint;
  /** Asks for a subquery's plan to be sent beside the relation. */
  refer(query: Query): void;
  /** Notes that a function is called. */
  call(name: string): void;
  /** SQL text in the form that the server can run. */
  text(sql: string): string;
}

const NULL: Expression = { literal: { null: { null: {} } } };
const ONE: Expression = { literal: { integer: 1 } };

/** The server makes `count(1)` of `count(*)` in most places, but not in a pivot. */
function countsRows({ name, distinct, args: [first, ...rest] }: FunctionTerm): boolean {
  const isStar = first?.kind === 'star' && first.qualifier.length === 0 && !first.frame;
  return name === 'count' && !distinct && isStar && rest.length === 0;
}

export function dottedName(parts: readonly string[]): string {
  return parts.map(quoteIfNeeded).join('.');
}

export function callOf(functionName: string, ...args: Expression[]): Expression {
  return { unresolvedFunction: { functionName, arguments: args } };
}

/** Turns terms into the protocol's expressions. `variables` are the lambda parameters in scope. */
export class Expressions {
  constructor(
    private readonly around: Surroundings,
    private readonly variables: readonly string[] = [],
  ) {}

  readonly all = (terms: readonly Term[]): Expression[] => terms.map(this.one);

  readonly sortOrder = ({
    expression,
    descending,
    nullsFirst,
  }: SortKey<Term>): Message<'SortOrder'> => ({
    child: this.one(expression),
    direction: descending ? 'descending' : 'ascending',
    nullOrdering: nullsFirst ? 'first' : 'last',
  });

  /** The server hands an expression's call site back with an error in it. */
  readonly one = (term: Term): Expression => {
    const [expression, callSite] = [this.#bare(term), term.origin && describeOrigin(term.origin)];
    if (!callSite) return expression;
    const fragment = term.kind === 'function' ? term.name : term.kind;
    return { ...expression, common: { origin: { pythonOrigin: { fragment, callSite } } } };
  };

  #bare(term: Term): Expression {
    const { one, all, around } = this;
    const planId = 'frame' in term && term.frame ? around.idOf(term.frame) : undefined;
    switch (term.kind) {
      case 'literal':
        return { literal: toLiteral(term) };
      case 'column':
        return planId === undefined && this.variables.includes(term.parts[0])
          ? { unresolvedNamedLambdaVariable: { nameParts: term.parts } }
          : { unresolvedAttribute: { unparsedIdentifier: dottedName(term.parts), planId } };
      case 'columnRegex':
        return { unresolvedRegex: { colName: `\`${term.pattern}\``, planId } };
      case 'star':
        if (term.except) throw onlyFromParser('EXCEPT');
        return {
          unresolvedStar:
            term.qualifier.length > 0
              ? { unparsedTarget: `${dottedName(term.qualifier)}.*` }
              : { planId },
        };
      case 'function':
        return this.#call(term);
      case 'over':
        if (typeof term.window === 'string') throw onlyFromParser('WINDOW');
        if (term.call.kind === 'function') return this.#call(term.call, term.window);
        return this.#over(one(term.call), term.window);
      case 'namedArgument':
        return { namedArgumentExpression: { key: term.name, value: one(term.value) } };
      case 'cast':
        return {
          cast: {
            expr: one(term.value),
            type: toDataType(term.type),
            evalMode: term.try ? 'try' : undefined,
          },
        };
      case 'extract':
        return { unresolvedExtractValue: { child: one(term.value), extraction: one(term.key) } };
      case 'updateField':
        return {
          updateFields: {
            structExpression: one(term.value),
            fieldName: dottedName(term.path),
            valueExpression: term.replacement && one(term.replacement),
          },
        };
      case 'alias':
        return {
          alias: {
            expr: one(term.value),
            name: term.names,
            metadata: JSON.stringify(term.metadata),
          },
        };
      case 'sortOrder':
        return { sortOrder: this.sortOrder(term) };
      case 'lambda': {
        const body = new Expressions(around, [...this.variables, ...term.parameters]).one(
          term.body,
        );
        return {
          lambdaFunction: {
            function: body,
            arguments: term.parameters.map((name) => ({ nameParts: [name] })),
          },
        };
      }
      case 'subquery':
        around.refer(term.query);
        return {
          subqueryExpression: {
            planId: around.idOf(term.query),
            subqueryType: term.form,
            inSubqueryValues: all(term.values),
          },
        };
      case 'sql':
        return { expressionString: { expression: around.text(term.text) } };
      case 'udf':
        throw javaScriptRefused(`The JavaScript function \`${term.udf.name}\``, term.origin);
      case 'typedLiteral':
      case 'parameter':
        throw onlyFromParser(term.kind);
    }
  }

  #call(term: FunctionTerm & Term, window?: WindowTerm): Expression {
    const { name, distinct, ignoreNulls } = term;
    if (term.filter) throw onlyFromParser('FILTER');
    if (term.withinGroup)
      throw onlyInProcess(
        `This form of \`${name}\``,
        'Write it with WITHIN GROUP in expr().',
        term.origin,
      );
    this.around.call(name);
    const args = countsRows(term) ? [ONE] : [...this.all(term.args), ...missingSeed(term)];
    if (ignoreNulls) {
      // The protocol has no such clause: it is a last argument, after those that may be left out.
      const defaults = ['lag', 'lead'].includes(name) ? [NULL, ONE, NULL] : [];
      args.push(...defaults.slice(args.length), { literal: { boolean: true } });
    }
    const call = {
      unresolvedFunction: {
        functionName: isFolded(name) ? COLLECT : name,
        arguments: args,
        isDistinct: distinct,
      },
    };
    const whole = window ? this.#over(call, window) : call;
    return isFolded(name) ? callOf(name, whole) : whole;
  }

  #over(windowFunction: Expression, { partitionBy, orderBy, frame }: WindowTerm): Expression {
    const bound = (edge: FrameBound<Term>, open: FrameBound['kind']): Message<'FrameBound'> => {
      if (edge.kind === 'currentRow') return { currentRow: true };
      if (edge.kind === open) return { unbounded: true };
      // `unbounded` means the near end, so the far one is written out for the server to refuse.
      if (!('offset' in edge)) return { value: { expressionString: { expression: 'NULL' } } };
      if (edge.offset.kind !== 'literal') throw onlyFromParser('frame');
      const offset = (edge.kind === 'preceding' ? -1n : 1n) * BigInt(edge.offset.value as number);
      const isInteger = frame?.unit === 'rows' && offset === BigInt.asIntN(32, offset);
      return { value: { literal: isInteger ? { integer: Number(offset) } : { long: offset } } };
    };
    const frameSpec: Message<'Frame'> | undefined = frame && {
      frameType: frame.unit === 'rows' ? 'row' : 'range',
      lower: bound(frame.start, 'unboundedPreceding'),
      upper: bound(frame.end, 'unboundedFollowing'),
    };
    return {
      window: {
        windowFunction,
        partitionSpec: this.all(partitionBy),
        orderSpec: orderBy.map(this.sortOrder),
        frameSpec,
      },
    };
  }
}
