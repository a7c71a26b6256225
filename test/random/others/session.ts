// One user and one other writer at a board. Each action is a seed, so a session can be shortened.
import {
  applyPatch,
  getSnapshot,
  onChange,
  optimistic,
  trackDirty,
  trackHistory,
  transact,
} from "mobx-settle";
import { Fault, must, mustEqual } from "../together/expectations";
import { randomFrom } from "../together/programs";
import { factsOf, newBoard, randomChange } from "./board";
import { Oracle, textOf, type Edit } from "./oracle";

const ACTIONS = [
  ...(["edit", "edit", "other", "other", "skip", "undo", "undo", "redo"] as const),
  ...(["group", "end", "cancel", "optimistic", "optimistic", "refuse", "accept"] as const),
];

export class Session {
  readonly lines: string[] = [];
  private readonly board = newBoard();
  private readonly replica = newBoard();
  private readonly history = trackHistory(this.board);
  private readonly dirty = trackDirty(this.board);
  private readonly oracle = new Oracle(factsOf(this.board));
  private readonly pending: { edit: Edit; settle(isRefused: boolean): Promise<unknown> }[] = [];
  private group?: { edits: Edit[]; end(): void; cancel(): void };
  private isCleanKnown = true;
  private fresh = 10;

  constructor(private readonly kinds: number[]) {
    onChange(this.board, ({ patches }) => applyPatch(this.replica, patches));
  }

  /** Gives the first broken promise. */
  async play(seeds: number[]): Promise<Fault | undefined> {
    const { board, oracle, dirty } = this;
    const shown = () => textOf(factsOf(board));
    try {
      for (const seed of seeds) {
        await this.act(randomFrom(seed));
        mustEqual(shown(), oracle.text, "the board agrees with the oracle");
        const [copy, source] = [this.replica, board].map((each) => getSnapshot(each));
        mustEqual(sorted(copy), sorted(source), "the events replay to an equal replica");
        if (this.isCleanKnown)
          must(dirty.isDirty || shown() === textOf(oracle.clean), "the user's edits are dirty");
      }
      dirty.reset();
      if (this.isCleanKnown)
        mustEqual(shown(), textOf(oracle.clean), "reset keeps just the other writer's changes");
      must(!dirty.isDirty, "nothing is dirty after a reset");
    } catch (error) {
      return error instanceof Fault ? error : new Fault("nothing throws", (error as Error).stack);
    }
  }

  private async act(random: (bound: number) => number): Promise<unknown> {
    const { oracle, history, group, pending } = this;
    const action = ACTIONS[random(ACTIONS.length)];
    if (action === "refuse" || action === "accept") {
      const [request] = pending.splice(random(pending.length), 1);
      if (!request) return;
      this.lines.push(`${action} ${request.edit.fact} ${request.edit.to.value}`);
      if (action === "refuse") oracle.refuse(request.edit);
      return request.settle(action === "refuse");
    }
    if (action === "group") {
      if (!group) this.lines.push(action);
      return (this.group ??= { ...history.group(), edits: [] });
    }
    if (action === "undo" || action === "redo" || action === "end" || action === "cancel") {
      this.lines.push(action);
      this.group = undefined;
      if (action === "cancel") oracle.cancel(group?.edits ?? []);
      else if (group && oracle.hasWork(group.edits)) oracle.addStep(group.edits);
      if (action === "end" || action === "cancel") return group?.[action]();
      oracle.travel(action);
      return history[action]();
    }
    const kind = this.kinds[random(this.kinds.length)];
    const change = randomChange(this.board, kind, random, ++this.fresh);
    if (!change) return;
    const isRecorded = action === "edit" || action === "optimistic";
    // A group that returns to a thing can net to nothing in ways that facts do not show.
    const thing = (fact: string) => fact.split(" ")[0];
    if (isRecorded && group?.edits.some(({ fact }) => thing(fact) === thing(change.fact))) return;
    this.lines.push(`${action}: ${change.text}`);
    if (action === "other" && oracle.mayLookOverwritten()) this.isCleanKnown = false;
    const edit = oracle.write(change.fact, change.value);
    const content = change.holds ? oracle.write(`${change.holds} holds`, change.holds) : undefined;
    if (action === "other") {
      for (const each of content ? [edit, content] : [edit]) oracle.absorb(each);
      return transact({ origin: "server" }, change.make);
    }
    if (action === "skip") return history.skip(change.make);
    if (group) group.edits.push(edit);
    else oracle.addStep([edit]);
    if (action === "edit") return transact(change.make);
    let answer!: (isRefused: boolean) => void;
    const request = new Promise<void>((resolve, reject) => {
      answer = (isRefused) => (isRefused ? reject("refused") : resolve());
    });
    const outcome = optimistic(change.make, () => request).catch((error) =>
      mustEqual(error, "refused", "only the request's error is passed on"),
    );
    pending.push({ edit, settle: (isRefused) => (answer(isRefused), outcome) });
  }
}

/** Patches do not carry the order of keys. */
function sorted(snapshot: any): string {
  const [map, object] = [snapshot.map, snapshot.object].map((each) => Object.entries(each).sort());
  return JSON.stringify({ ...snapshot, map, object });
}

export async function shorten(kinds: number[], seeds: number[], rule: string): Promise<string> {
  for (let at = seeds.length - 1; at >= 0; at--) {
    const fewer = seeds.toSpliced(at, 1);
    if ((await new Session(kinds).play(fewer))?.rule === rule) return shorten(kinds, fewer, rule);
  }
  const session = new Session(kinds);
  return [`Not true: ${(await session.play(seeds))?.message}`, ...session.lines].join("\n");
}
