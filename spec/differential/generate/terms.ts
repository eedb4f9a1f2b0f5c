// Typed random expressions.
import { COLLECTION_FORMS } from '../forms/collections';
import { DATETIME_FORMS } from '../forms/datetimes';
import { CLASSES, type Form } from '../forms/form';
import { LOGIC_FORMS } from '../forms/logic';
import { NUMBER_FORMS } from '../forms/numbers';
import { TEXT_FORMS } from '../forms/text';
import { leaf, type Term } from '../program';
import { valueMaker } from './domains';
import type { Random } from './random';

const SCALAR_FORMS = [
  LOGIC_FORMS,
  NUMBER_FORMS,
  TEXT_FORMS,
  DATETIME_FORMS,
  COLLECTION_FORMS,
].flat();

/** Gives a column of a type, if it has or can make one. */
export type Scope = (type: string) => Term | undefined;

export class Terms {
  constructor(
    readonly random: Random,
    private readonly ansi: boolean,
    /** The percentage of values that are edge cases. */
    readonly wildness: number,
  ) {}

  canFail = ({ marks }: Form) => marks.includes('!') || (this.ansi && marks.includes('?'));

  /** Whether a form has exactly one value for every row, so that anything may be built on it. */
  isSafe = (form: Form) => !this.canFail(form) && !form.marks.includes('~');

  /** One of the types of a class, or the type itself. */
  typeOf(name: string): string {
    return name in CLASSES ? this.random.pick(CLASSES[name]) : name;
  }

  literal(type: string, nulls = 4): Term {
    return leaf(type, valueMaker(this.random, type, this.wildness, nulls)());
  }

  /** An expression that cannot fail, with calls at most `depth` deep. */
  safe(wanted: string, scope: Scope, depth: number): Term {
    const type = this.typeOf(wanted);
    const gives = (form: Form) => form.signatures.some((each) => each.type === type);
    const forms = depth > 0 ? SCALAR_FORMS.filter((form) => this.isSafe(form) && gives(form)) : [];
    if (forms.length === 0) return scope(type) ?? this.literal(type);
    return this.fill(this.random.pick(forms), scope, depth, type);
  }

  /** An expression of any type that cannot fail, for a column that nothing reads. */
  result(scope: Scope): Term {
    const form = this.random.pick(SCALAR_FORMS.filter((each) => !this.canFail(each)));
    return this.fill(form, scope, this.random.between(1, 3));
  }

  /**
   * One call that may fail, perhaps in a branch. Its arguments are columns and literals, which no
   * optimizer can make a constant of: Spark raises a constant's error even if no row needs it.
   */
  fallible(scope: Scope): Term {
    const call = this.fill(this.random.pick(SCALAR_FORMS.filter(this.canFail)), scope, 1);
    if (this.random.percent(70)) return call;
    const pieces = this.random.pick([
      ['CASE WHEN ', ' THEN ', ' END'],
      ['if(', ', NULL, ', ')'],
    ]);
    return { type: call.type, pieces, args: [this.safe('boolean', scope, 0), call] };
  }

  /** A call with an argument of a type that was not meant for it, to be coerced or refused. */
  mistyped(scope: Scope): Term {
    const { random } = this;
    const call = this.fill(random.pick(SCALAR_FORMS), scope, 1);
    // These can be the size of a result, so they must stay small.
    const open = [...call.args.keys()].filter(
      (at) => !['small', 'positive'].includes(call.args[at].type),
    );
    if (open.length === 0) return call;
    const other = this.safe(random.pick(['any', 'number', 'numeral', 'datetime']), scope, 0);
    return { ...call, type: 'other', args: call.args.with(random.pick(open), other) };
  }

  /** A form with its holes filled. The first that need not be a literal reads a column. */
  fill(form: Form, scope: Scope, depth: number, wanted?: string): Term {
    const { random } = this;
    const { type, holes } = random.pick(
      form.signatures.filter((each) => !wanted || each.type === wanted),
    );
    const first = holes.findIndex((hole) => !hole.startsWith('='));
    const args = holes.map((hole, index) => {
      if (hole.startsWith('=')) return this.literal(this.typeOf(hole.slice(1)), 0);
      const constant = index !== first && random.percent(30);
      return this.safe(hole, constant ? () => undefined : scope, random.below(depth));
    });
    return { type, pieces: form.pieces, args, approximate: form.marks.includes('~') };
  }
}
