import { useDebugValue, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { fail, show } from "../../core/errors.js";
import { Selection, ValueStore } from "./value-store.js";

/**
 * Returns what `read` returns, and renders again when that changes. Plain data is compared by
 * content, and a live collection comes as a read-only copy.
 */
export function useValue<Value>(read: () => Value): Value {
  if (typeof read !== "function") {
    fail(`useValue() got ${show(read)}. Pass it a function, as in useValue(() => cart.total).`);
  }
  const [store] = useState(() => new ValueStore<Value>());
  const selection = useMemo(() => new Selection(store, read), [store, read]);
  const { getSnapshot } = selection;
  const { value } = useSyncExternalStore(store.subscribe, getSnapshot, getSnapshot);
  useEffect(() => store.commit(selection), [store, selection]);
  useDebugValue(value);
  return value;
}
