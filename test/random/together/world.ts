// Two trees, their drafts, and the models that have left them.
import { Fault } from "./expectations";
import { CoalescingItem, Item } from "./models";
import { Tree, type Trackers } from "./tree";

export interface Setting {
  merges: boolean;
  reacts: boolean;
  coalesces: boolean;
  observed: boolean;
}

export interface Place {
  holder: Item;
  field: "kids" | "named" | "spare" | "scratch";
  key?: number | string;
}

export interface Draft {
  copy: Item;
  original: Item;
  /** The original when it last equalled the draft. Unknown once they have gone separate ways. */
  agreed?: string;
  commits: number;
}

export class World {
  readonly models: Item[] = [];
  readonly trees: Tree[];
  readonly drafts: Draft[] = [];
  /** Trackers that the current step has started. */
  readonly started: [Tree, Trackers][] = [];
  /** Each makes the request of an optimistic change fail. */
  readonly requests: ((error: Error) => void)[] = [];
  readonly rejections: unknown[] = [];
  /** The step has set off work that ends in a microtask. */
  isWaiting = false;
  /** Where the last search found each model. */
  places = new Map<Item, Place>();
  private readonly numbers = new Map<Item, number>();
  private lastId = 0;

  constructor(readonly setting: Setting) {
    // A is #4, with kids #2 (which has #1) and #3. B is #6, with #5.
    const roots = [
      this.create({ kids: [this.create({ kids: [this.create()] }), this.create()] }),
      this.create({ kids: [this.create()] }),
    ];
    const { merges, reacts, observed } = setting;
    this.trees = roots.map((root) => new Tree(root, merges, reacts, observed));
    this.search();
  }

  create(values: object = {}): Item {
    const id = ++this.lastId;
    const Class = this.setting.coalesces && id % 2 === 0 ? CoalescingItem : Item;
    return this.meet(new Class({ id, ...values }));
  }

  meet(model: Item): Item {
    if (!this.numbers.has(model)) this.numbers.set(model, this.models.push(model));
    return model;
  }

  /** Forgets the models that a failed transaction made. */
  keepModels(count: number): void {
    for (const model of this.models.splice(count)) this.numbers.delete(model);
  }

  nameOf(model: unknown): string {
    const tree = this.trees.findIndex(({ root }) => root === model);
    return tree >= 0 ? "AB"[tree] : model ? `m${this.numbers.get(model as Item)}` : "nothing";
  }

  /** Finds each model's place by reading fields, with no help from `parentOf`. */
  search(): void {
    const places = new Map<Item, Place>();
    const found = (model: Item, place: Place) => {
      if (places.has(model)) throw new Fault("no model is in two places", this.nameOf(model));
      places.set(this.meet(model), place);
    };
    for (const holder of this.models) {
      const { kids, named, spare, scratch } = holder;
      for (let key = 0, { length } = kids; key < length; key++)
        found(kids[key], { holder, field: "kids", key });
      if (named.size) for (const [key, each] of named) found(each, { holder, field: "named", key });
      if (spare) found(spare, { holder, field: "spare" });
      if (scratch) found(scratch, { holder, field: "scratch" });
    }
    this.places = places;
    for (const model of this.models) this.treeOf(model)?.members.add(model);
    // A step that keeps a model also follows what is put in it.
    for (const [model, { holder }] of places)
      for (const { members } of this.trees) if (members.has(holder)) members.add(model);
  }

  /** The model and its ancestors, upwards. */
  lineOf(model: Item): Item[] {
    const line = [model];
    for (let place = this.places.get(model); place; place = this.places.get(place.holder))
      if (line.push(place.holder) > this.models.length) throw new Fault("there is no cycle");
    return line;
  }

  treeOf(model: Item): Tree | undefined {
    const top = this.lineOf(model).at(-1);
    return this.trees.find(({ root }) => root === top);
  }

  draftOf(model: Item): Draft | undefined {
    if (!this.drafts.length) return undefined;
    const line = this.lineOf(model);
    return this.drafts.find(({ copy }) => line.includes(copy));
  }

  /** Whether a model that was once in this tree now has a parent in another, or in a draft. */
  hasEmigrant(tree: Tree): boolean {
    return [...tree.members].some(
      (model) => this.places.has(model) && (this.treeOf(model) !== tree || this.draftOf(model)),
    );
  }

  dispose(): void {
    for (const tree of this.trees) tree.dispose();
  }
}
