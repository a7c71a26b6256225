// Runs a program, checks the world after each step, and writes down what was done.
import { setImmediate } from "node:timers/promises";
import { ConflictError, flush, transact } from "mobx-settle";
import { CHECKS, stateOf } from "./checks";
import { Fault, Injected, isRuleError, mustEqual } from "./expectations";
import { OPERATIONS, randomFrom, type Program, type Step } from "./programs";
import { World } from "./world";

export class Run {
  readonly lines: string[] = [];
  fault?: Fault;
  stepsDone = 0;
  private world!: World;

  constructor(
    /** What the console has been given. */
    private readonly logged: string[],
    private readonly count: (happening: string) => void = () => {},
  ) {}

  async play({ setting, steps }: Program): Promise<this> {
    const { logged, count } = this;
    logged.length = 0;
    try {
      this.world = new World(setting);
      for (const step of steps) await this.takeStep(step);
      if (this.world.trees.some((tree) => tree.reactions)) count("a reaction wrote");
      this.world.dispose();
    } catch (error) {
      this.fault =
        error instanceof Fault ? error : new Fault("nothing else throws", stackOf(error));
    }
    return this;
  }

  private async takeStep(step: Step): Promise<void> {
    const { world } = this;
    const before = stateOf(world);
    let hasFailed = false;
    this.stepsDone++;
    try {
      this.perform(step, 0);
    } catch (error) {
      if (error instanceof Fault) throw error;
      hasFailed = true;
    }
    const events = () => world.trees[0].events + world.trees[1].events;
    const delivered = events();
    flush();
    if (events() > delivered) this.count("a delayed event");
    if (world.isWaiting) await setImmediate();
    world.isWaiting = false;
    for (const error of world.rejections.splice(0)) {
      const cause = error instanceof AggregateError ? error.cause : error;
      const isHeld = /already has a parent|inside itself/.test(String(cause)) && cause !== error;
      if (!(cause instanceof Injected || isRuleError(cause) || this.allowed.has(cause) || isHeld))
        throw new Fault("an optimistic change rejects for a reason", stackOf(cause));
    }
    if (this.logged.length) throw new Fault("nothing is logged", this.logged[0]);
    world.search();
    if (hasFailed) mustEqual(stateOf(world), before, "a failed step changes nothing");
    for (const [tree, trackers] of world.started.splice(0)) {
      // Trackers from a failed step take over, and are checked as if started just now.
      if (hasFailed) tree.adopt(trackers);
      else trackers.dispose();
      if (hasFailed) this.count("trackers from a failed transaction");
    }
    for (const check of Object.values(CHECKS)) check(world);
  }

  private perform(step: Step, depth: number): void {
    const { world } = this;
    const known = world.models.length;
    const expected = world.trees.map((tree) => tree.expected);
    const events = world.trees.map((tree) => tree.events);
    const agreed = world.drafts.map((draft) => draft.agreed);
    try {
      if ("group" in step) this.performGroup(step, depth);
      else this.performOperation(step, depth);
    } catch (error) {
      if (error instanceof Fault) throw error;
      this.lines[this.lines.length - 1] += ` // throws ${(error as Error).constructor.name}`;
      world.keepModels(known);
      world.trees.forEach((tree, at) => (tree.expected = expected[at]));
      // A failure may deliver an earlier, delayed event, which the old expectations have not seen.
      world.trees.forEach((tree, at) => tree.events === events[at] || tree.forgetTimeline());
      world.drafts.forEach((draft, at) => (draft.agreed = agreed[at]));
      throw error;
    }
  }

  private performGroup(step: Extract<Step, { group: string }>, depth: number): void {
    const indent = "  ".repeat(depth);
    const body = () => {
      for (const inner of step.steps) {
        try {
          this.perform(inner, depth + 1);
        } catch (error) {
          if (error instanceof Fault || !step.catches) throw error;
          if (step.group === "transact") this.count("a caught inner failure");
        }
        this.world.search();
      }
      if (!step.throws) return;
      this.lines.push(`${indent}  throw`);
      throw new Injected();
    };
    this.lines.push(`${indent}${step.group === "run" ? "with no flush" : "transact"} {`);
    try {
      if (step.group === "run") body();
      else transact(body);
    } catch (error) {
      if (error instanceof Injected) this.count("an injected throw");
      else if (!(error instanceof Fault || isRuleError(error) || this.allowed.has(error)))
        throw new Fault("a transaction ends with no error but a rule's", stackOf(error));
      throw error;
    } finally {
      this.lines.push(`${indent}}`);
    }
  }

  /** Errors that an operation was entitled to, on their way up through transactions. */
  private readonly allowed = new Set<unknown>();

  private performOperation({ operation, seed }: Extract<Step, { seed: number }>, depth: number) {
    const random = randomFrom(seed);
    const isAlone = depth === 0;
    const action = OPERATIONS[operation](this.world, {
      of: (options) => options[random(options.length)],
      isAlone,
    });
    if (!action) return;
    this.lines.push("  ".repeat(depth) + action.text);
    try {
      action.run();
    } catch (error) {
      if (error instanceof Fault || error instanceof Injected) throw error;
      if (!(action.mayThrow ?? isRuleError)(error))
        throw new Fault(`${operation} throws no ${(error as Error).name} here`, stackOf(error));
      this.allowed.add(error);
      if (error instanceof ConflictError) this.count("a conflict");
      if (isRuleError(error)) this.count("a broken rule");
      throw error;
    }
    for (const happening of [operation, ...(action.cases ?? [])])
      if (happening) this.count(happening);
    if (isAlone) action.verify?.();
  }
}

const stackOf = (error: unknown) =>
  String((error as Error).stack ?? error)
    .split("\n", 4)
    .join("\n");
