// An ordinary class, which knows nothing of models.
export class Ratio {
  constructor(
    readonly width: number,
    readonly height: number,
  ) {}

  static parse(text: unknown): Ratio {
    const parts = /^([1-9]\d?):([1-9]\d?)$/.exec(
      String(text),
    );
    if (!parts) throw Error("must look like 16:9");
    return new Ratio(
      Number(parts[1]),
      Number(parts[2]),
    );
  }

  toString(): string {
    return `${this.width}:${this.height}`;
  }
}
