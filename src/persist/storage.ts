/** `localStorage`, or anything like it. Either method may return a promise. */
export interface TextStorage {
  /** Gives `null` or `undefined` if nothing is stored. */
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  /** Throws, or rejects, if the text cannot be stored. */
  setItem(key: string, text: string): unknown;
}

/** A browser that blocks storage throws when it is asked for it. That then shows in `status`. */
export function defaultStorage(): TextStorage | undefined {
  try {
    return "getItem" in Object(globalThis.localStorage) ? localStorage : undefined;
  } catch (error) {
    const refuse = (): never => {
      throw error;
    };
    return { getItem: refuse, setItem: refuse };
  }
}

export function isPending<Value>(value: Value | PromiseLike<Value>): value is PromiseLike<Value> {
  return typeof (value as PromiseLike<Value> | undefined)?.then === "function";
}

/** `await`, but with no delay where there is nothing to wait for: a page that is closing has none. */
export function after<Value>(
  value: Value | PromiseLike<Value>,
  next: (value: Value) => unknown,
): unknown {
  return isPending(value) ? Promise.resolve(value).then(next) : next(value);
}

export interface Page {
  /** Tells other tabs of a write that they would not hear of. */
  announce(): void;
  close(): void;
}

/** Hears of other tabs' writes, and of this one being hidden. Outside a browser it does nothing. */
export function watchPage(
  key: string,
  storage: TextStorage,
  onWrite: () => void,
  onHide: () => void,
): Page {
  const { window, document, BroadcastChannel, Storage } = globalThis as Partial<typeof globalThis>;
  const listeners: [EventTarget | undefined, string, (event: Event) => unknown][] = [
    [window, "storage", (event) => (event as StorageEvent).key === key && onWrite()],
    [window, "pageshow", onWrite],
    [window, "pagehide", onHide],
    [document, "visibilitychange", () => document!.visibilityState === "hidden" && onHide()],
  ];
  for (const [target, type, listener] of listeners) target?.addEventListener?.(type, listener);
  const needsChannel = document && BroadcastChannel && !(Storage && storage instanceof Storage);
  let channel = needsChannel ? new BroadcastChannel(`mobx-settle ${key}`) : undefined;
  if (channel) channel.onmessage = onWrite;
  // Node's own, under a test's imitation of a browser, would keep the process alive.
  (channel as { unref?(): void } | undefined)?.unref?.();
  return {
    announce: () => channel?.postMessage(null),
    close() {
      for (const [target, type, listener] of listeners)
        target?.removeEventListener?.(type, listener);
      channel?.close();
      channel = undefined;
    },
  };
}
