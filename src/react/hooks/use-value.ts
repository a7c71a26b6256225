import {
  useDebugValue,
  useEffect,
  useInsertionEffect,
  useMemo,
  useReducer,
  useState,
  useSyncExternalStore,
} from "react";
import { fail, show } from "../../core/errors.js";
import { useBeforePaint } from "./use-before-paint.js";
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
  selection.setRendering(true);
  const shown = useSyncExternalStore(store.subscribe, getSnapshot, getSnapshot);
  selection.setRendering(false);
  const [, renderAgain] = useReducer((renders: number) => renders + 1, 0);
  // The only kind of effect that runs in a hidden Activity too.
  useInsertionEffect(() => selection.expire());
  useBeforePaint(() => store.appear(selection, shown, renderAgain));
  useEffect(() => store.commit(selection), [store, selection]);
  useDebugValue(shown.value);
  return shown.value;
}
