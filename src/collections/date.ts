import { fail } from "../core/errors.js";
import { passAs } from "./collection.js";

/** A date that refuses to change in place, since nothing could notice that. */
export class FixedDate extends Date {
  readonly #where: string;

  constructor(time: number, where: string) {
    super(time);
    this.#where = where;
  }

  static {
    for (const name of Object.getOwnPropertyNames(Date.prototype)) {
      if (!name.startsWith("set")) continue;
      Object.defineProperty(this.prototype, name, {
        value(this: FixedDate, ...args: unknown[]): never {
          fail(
            `${this.#where} is a date, which ${name}(${args}) cannot change in place. Assign a new Date.`,
          );
        },
      });
    }
  }
}

passAs(FixedDate, Date);
