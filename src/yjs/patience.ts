import type * as Y from "yjs";

const PATIENCE_MS = 10_000;

/**
 * Yjs applies the deletions of an update that has come too early, and holds back the rest. That is
 * no state to show. But what is missing may never come, and providers pass the gap on to everyone.
 */
export class Patience {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isSpent = false;

  constructor(
    private readonly doc: Y.Doc,
    private readonly onSpent: () => void,
  ) {}

  shouldWait(): boolean {
    const { pendingStructs, pendingDs } = this.doc.store;
    if (!pendingStructs && !pendingDs) {
      this.reset();
      return false;
    }
    this.timer ??= setTimeout(() => {
      this.isSpent = true;
      this.onSpent();
    }, PATIENCE_MS);
    return !this.isSpent;
  }

  reset(): void {
    this.timer = void clearTimeout(this.timer);
    this.isSpent = false;
  }
}
