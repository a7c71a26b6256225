import { useSyncExternalStore } from "react";

function subscribe(listener: () => void): () => void {
  window.addEventListener("hashchange", listener);
  return () => window.removeEventListener("hashchange", listener);
}

const currentSlug = (): string => window.location.hash.replace(/^#\/?|\/?(\?.*)?$/g, "");

/** The route lives in the hash, so a static host needs no rewrite rules and any folder will do. */
export const useSlug = (): string => useSyncExternalStore(subscribe, currentSlug);
