// What undo should do, for a board that is only a table of facts: where each thing is, and what it
// holds. It knows nothing of positions. A fact about a thing counts while the thing is somewhere.
export type Facts = Map<string, unknown>;

interface Write {
  value: unknown;
  /** A refused write stands for the one before. */
  standsFor?: Write;
}

export interface Edit {
  fact: string;
  from: Write;
  to: Write;
}

const counting = (write: Write): Write => (write.standsFor ? counting(write.standsFor) : write);
const isPlace = (fact: string) => fact.endsWith(" is in");
const placeOf = (fact: string) => fact.replace(/ holds$/, " is in");

export function textOf(facts: Facts): string {
  const shown = [...facts].filter(([fact, value]) => value && facts.get(placeOf(fact)));
  return shown
    .map((pair) => pair.join(" "))
    .sort()
    .join(", ");
}

export class Oracle {
  /** The board as it would be had the user done nothing. */
  readonly clean: Facts;
  readonly undo: Edit[][] = [];
  readonly redo: Edit[][] = [];
  private readonly writes = new Map<string, Write>();

  private readonly refused = new Set<string>();

  constructor(facts: Facts) {
    this.clean = new Map(facts);
    for (const [fact, value] of facts) this.writes.set(fact, { value });
  }

  get text(): string {
    return textOf(new Map([...this.writes].map(([fact, write]) => [fact, counting(write).value])));
  }

  private at(fact: string): Write {
    if (!this.writes.has(fact)) this.writes.set(fact, { value: undefined });
    return counting(this.writes.get(fact)!);
  }

  write(fact: string, value: unknown, to: Write = { value }): Edit {
    const from = this.at(fact);
    this.writes.set(fact, to);
    return { fact, from, to };
  }

  /** Moving a thing that the user added does not make it the other writer's. */
  absorb({ fact, from, to }: Edit): void {
    if (!isPlace(fact) || !from.value || this.clean.get(fact)) this.clean.set(fact, to.value);
  }

  /** In plain data, an item that was added where another went looks like that one overwritten. */
  mayLookOverwritten(): boolean {
    const facts = [...this.writes.keys()];
    return ["rows", "numbers"].some((list) => {
      const gains = facts.map(
        (fact) => +(this.at(fact).value === list) - +(this.clean.get(fact) === list),
      );
      return gains.includes(1) && gains.includes(-1);
    });
  }

  addStep(edits: Edit[]): void {
    this.undo.push(edits);
    this.redo.length = 0;
  }

  private takeBack({ fact, from, to }: Edit, isRefused: boolean): Edit[] {
    const [before, after, now] = [counting(from), counting(to), this.at(fact)];
    let applies = now === after;
    if (!isPlace(fact)) applies &&= isRefused || fact === placeOf(fact) || this.isThere(fact);
    else if (!before.value) applies = !!now.value;
    else if (!after.value && !isRefused) applies = !now.value && !this.refused.has(fact);
    return applies && before !== after ? [this.write(fact, before.value, before)] : [];
  }

  private isThere(fact: string): boolean {
    return !!this.at(placeOf(fact)).value;
  }

  travel(way: "undo" | "redo"): void {
    const before = this.text;
    for (let step; (step = this[way].pop());) {
      const reverse = step.toReversed().flatMap((edit) => this.takeBack(edit, false));
      if (this.text !== before) return void this[way === "undo" ? "redo" : "undo"].push(reverse);
    }
  }

  hasWork(edits: Edit[]): boolean {
    const [before, writes] = [this.text, [...this.writes]];
    this.cancel(edits);
    const after = this.text;
    for (const [fact, write] of writes) this.writes.set(fact, write);
    return after !== before;
  }

  cancel(edits: Edit[]): void {
    for (const edit of edits.toReversed()) this.takeBack(edit, false);
  }

  refuse(edit: Edit): void {
    this.takeBack(edit, true);
    if (isPlace(edit.fact) && !edit.from.value) this.refused.add(edit.fact);
    if (counting(edit.from) !== edit.to) edit.to.standsFor = counting(edit.from);
  }
}
