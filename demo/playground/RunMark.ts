/**
 * A mark in storage for as long as some code runs. A page that hangs cannot take it away, so the
 * next one knows not to start that code unasked.
 */
export class RunMark {
  private readonly key: string;
  private isOurs = false;

  constructor(name: string) {
    this.key = `mobx-settle:playground:running:${name}`;
  }

  get isLeftOver(): boolean {
    return !this.isOurs && !!withStorage((storage) => storage.getItem(this.key));
  }

  set(): void {
    this.isOurs = true;
    withStorage((storage) => storage.setItem(this.key, "yes"));
  }

  clear(): void {
    if (this.isOurs) withStorage((storage) => storage.removeItem(this.key));
    this.isOurs = false;
  }

  /** Leaves the mark for the next page to find. */
  abandon(): void {
    this.isOurs = false;
  }
}

function withStorage<Result>(act: (storage: Storage) => Result): Result | undefined {
  try {
    return act(localStorage);
  } catch {
    // Where storage is refused, so is the text that would hang the next page.
    return undefined;
  }
}
