// Where each record is. It follows from the document alone, so it is the same for everyone.
import { firstIndex } from "../core/first-index.js";
import { isPlace, ROOT, type Place } from "./layout.js";
import { byPosition, type Positioned } from "./positions.js";

export class Places {
  private readonly written = new Map<string, Place>();
  /** For one record of each cycle, the place that it takes instead. */
  fallbacks = new Map<string, Place>();
  private readonly inForce = new Map<string, Place>();
  private readonly members = new Map<string, Positioned[]>();
  /** Those that may be in a cycle. */
  private suspects = new Set<string>();
  private isSettled = true;

  get(key: string): Place | undefined {
    return this.inForce.get(key);
  }

  /** Whether the places in force lead from a record to the root. */
  isRooted(key: string | undefined): boolean {
    for (let steps = this.inForce.size; steps && key !== undefined && key !== ROOT; steps--)
      key = this.get(key)?.[0];
    return key === ROOT;
  }

  /** The records in one field, in order. */
  at(parent: string, field: string): readonly Positioned[] {
    return this.members.get(`${parent}\n${field}`) ?? [];
  }

  /** Those at one position. In a child field or a map, the last counts. */
  claimants(parent: string, field: string, position: string): string[] {
    const members = this.at(parent, field);
    const start = firstIndex(members, (member) => member.position >= position);
    const end = firstIndex(members, (member) => member.position > position);
    return members.slice(start, end).map(({ key }) => key);
  }

  indexOf(key: string): number {
    const [parent, field, position] = this.get(key)!;
    return firstIndex(
      this.at(parent, field),
      (member) => byPosition(member, { key, position }) >= 0,
    );
  }

  /** Takes note of what a record says. Returns whether it has moved. */
  set(key: string, said: unknown): boolean {
    const place = key !== ROOT && isPlace(said) ? said : undefined;
    if (place) this.written.set(key, place);
    else this.written.delete(key);
    this.suspects.add(key);
    this.isSettled = false;
    return !this.fallbacks.has(key) && this.move(key, place);
  }

  private move(key: string, place: Place | undefined): boolean {
    const old = this.get(key);
    const isMove = [0, 1, 2].some((index) => old?.[index] !== place?.[index]);
    if (old && isMove) this.listAt(old).splice(this.indexOf(key), 1);
    if (place) this.inForce.set(key, place);
    else this.inForce.delete(key);
    if (place && isMove)
      this.listAt(place).splice(this.indexOf(key), 0, { key, position: place[2] });
    return isMove;
  }

  private listAt([parent, field]: Place): Positioned[] {
    const name = `${parent}\n${field}`;
    if (!this.members.has(name)) this.members.set(name, []);
    return this.members.get(name)!;
  }

  /** Opens each cycle. Returns the records that this has moved. */
  settle(): string[] {
    if (this.isSettled) return [];
    const cycles = this.cycles();
    const previous = this.fallbacks;
    const fallbacks = (this.fallbacks = new Map());
    const reachesRoot = (start: string): boolean => {
      const passed = new Set<string | undefined>([undefined]);
      let key: string | undefined = start;
      while (key !== ROOT && passed.size < passed.add(key).size)
        key = (fallbacks.get(key!) ?? this.written.get(key!))?.[0];
      return key === ROOT;
    };
    // One cycle's way out may lead through another's.
    for (let count = -1; count < fallbacks.size;) {
      count = fallbacks.size;
      for (const cycle of cycles) {
        for (const key of cycle) {
          if (reachesRoot(key)) break;
          const way = this.written
            .get(key)!
            .slice(3)
            .find((place) => isPlace(place) && reachesRoot(place[0]));
          if (way) fallbacks.set(key, way);
        }
      }
    }
    this.suspects = new Set(cycles.flat());
    this.isSettled = true;
    return [...previous.keys(), ...fallbacks.keys()].filter((key) =>
      this.move(key, fallbacks.get(key) ?? this.written.get(key)),
    );
  }

  private cycles(): string[][] {
    const cycles: string[][] = [];
    const seen = new Set<string>();
    for (let key of this.suspects as Set<string | undefined>) {
      const path: string[] = [];
      for (; key !== undefined && seen.size < seen.add(key).size; key = this.written.get(key)?.[0])
        path.push(key);
      if (path.includes(key!)) cycles.push(path.slice(path.indexOf(key!)).sort());
    }
    return cycles.sort(([a], [b]) => (a! < b! ? -1 : 1));
  }
}
