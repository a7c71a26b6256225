import { Problem } from "./problem";

export const STORAGE_KEY = "mobx-settle.invoice";

/** Even naming `localStorage` throws where a browser blocks site data. */
function withStorage<Result>(access: (storage: Storage) => Result): Result {
  try {
    return access(window.localStorage);
  } catch (error) {
    throw new Problem(
      (error as Error).name === "QuotaExceededError"
        ? "This browser's storage is full. Use Export to keep the invoice as a file, or free some of this site's storage and save again."
        : "This browser blocks storage for this site. Allow site data in its settings, or use Export to keep the invoice as a file.",
      { cause: error },
    );
  }
}

export const readStored = (): string | null =>
  withStorage((storage) => storage.getItem(STORAGE_KEY));

/** A write that fails leaves the old text in place. */
export const writeStored = (text: string): void =>
  withStorage((storage) => storage.setItem(STORAGE_KEY, text));
