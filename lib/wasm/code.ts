import { CONTROL, i32, lift, type Input } from './instructions';
import { unsigned } from './leb128';
import type { FunctionBody, I32, Label, Local, Node, Statement, ValueType } from './node';

function control(text: keyof typeof CONTROL, parts: Partial<Statement> = {}): Statement {
  return { type: 'void', text, bytes: [CONTROL[text]], args: [], effect: true, ...parts };
}

/** The body of one function, written a statement at a time. */
export class Code {
  readonly #locals: Local[] = [];
  #statements: Node[] = [];
  #labels = 0;

  /** A variable with no value yet. It keeps its last value from one turn of a loop to the next. */
  local<T extends ValueType>(type: T, hint = 'v'): Local<T> {
    const index = this.#locals.length;
    const name = `$${hint}${index}`;
    const bytes = [CONTROL['local.get'], ...unsigned(index)];
    const text = `local.get ${name}`;
    const local = { type, text, bytes, args: [], effect: false, index, name };
    this.#locals.push(local);
    return local;
  }

  /** Computes `value` here and now, into a new variable. */
  let<T extends ValueType>(value: Node<T>, hint?: string): Local<T> {
    const local = this.local(value.type, hint);
    this.set(local, value);
    return local;
  }

  set<T extends ValueType>(local: Local<T>, value: Input<NoInfer<T>>): void {
    const bytes = [CONTROL['local.set'], ...unsigned(local.index)];
    const args = [lift(local.type, value)];
    this.do({ type: 'void', text: `local.set ${local.name}`, bytes, args, effect: false });
  }

  /** `local += amount` */
  advance(local: Local<'i32'>, amount: Input<'i32'> = 1): void {
    this.set(local, i32.add(local, amount));
  }

  /** Adds statements, such as stores. The result of one that has a value is dropped. */
  do(...statements: readonly Node[]): void {
    for (const each of statements) {
      this.#statements.push(each.type === 'void' ? each : control('drop', { args: [each] }));
    }
  }

  /** Runs `write`, and gives the statements that it wrote instead of keeping them. */
  capture<T>(write: () => T): { statements: Node[]; result: T } {
    const outer = this.#statements;
    const statements: Node[] = (this.#statements = []);
    const result = write();
    this.#statements = outer;
    return { statements, result };
  }

  if(condition: I32, then: () => void, otherwise?: () => void): void {
    const arms = otherwise ? [then, otherwise] : [then];
    const bodies = arms.map((arm) => this.capture(arm).statements);
    this.do(control('if', { args: [condition], bodies }));
  }

  /** A branch to the label leaves the block. */
  block(write: (exit: Label) => void): void {
    this.#labelled('block', write);
  }

  /** A branch to the label starts the body again; reaching its end leaves the loop. */
  loop(write: (again: Label) => void): void {
    this.#labelled('loop', write);
  }

  while(condition: I32, write: (exit: Label) => void): void {
    this.block((exit) =>
      this.if(condition, () =>
        this.loop((again) => {
          write(exit);
          this.branch(again, condition);
        }),
      ),
    );
  }

  /** Counts from `start` up to `end`, compared as unsigned. */
  for(
    { start = 0, end, step = 1 }: { start?: Input<'i32'>; end: Input<'i32'>; step?: Input<'i32'> },
    write: (index: Local<'i32'>, exit: Label) => void,
  ): void {
    const index = this.let(lift('i32', start), 'i');
    this.while(i32.lt_u(index, end), (exit) => {
      write(index, exit);
      this.advance(index, step);
    });
  }

  branch(label: Label, condition?: I32): void {
    this.do(condition ? control('br_if', { label, args: [condition] }) : control('br', { label }));
  }

  return(value?: Node): void {
    this.do(control('return', { args: value ? [value] : [] }));
  }

  unreachable(): void {
    this.do(control('unreachable'));
  }

  /** The finished body, which ends by giving `result`. */
  finish(result?: Node): FunctionBody {
    return { locals: this.#locals, statements: [...this.#statements, ...(result ? [result] : [])] };
  }

  #labelled(kind: 'block' | 'loop', write: (label: Label) => void): void {
    const label = { name: `$${kind}${this.#labels++}` };
    this.do(control(kind, { label, bodies: [this.capture(() => write(label)).statements] }));
  }
}
