import { isPlainObject } from "../collections/plain-data.js";
import { fail, messageOf, SettleError, show } from "../core/errors.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- no class describes an old version
export type Migrations = Readonly<Record<number, (old: any) => unknown>>;

export function writeText(version: number, state: unknown): string {
  return JSON.stringify({ version, state });
}

/** The snapshot in stored text, brought up to `version`. */
export function readText(
  text: string,
  version: number,
  migrations: Migrations,
): { state: object; isMigrated: boolean } {
  const stored: unknown = JSON.parse(text);
  if (!isPlainObject(stored) || !Number.isInteger(stored.version) || !("state" in stored)) {
    fail(`It holds ${show(stored)}, and not { version, state }.`);
  }
  let { state } = stored;
  const from = stored.version as number;
  if (from > version)
    fail(`It is version ${from}, and this app knows only ${version}. Update the app.`);
  for (let next = from + 1; next <= version; next++) {
    const migrate =
      migrations[next] ??
      fail(`It is version ${from}, and no migration leads to ${next}. Add one.`);
    state = migrate(state);
  }
  if (!isPlainObject(state))
    fail(`Its state, after any migrations, is ${show(state)}, and not a snapshot.`);
  return { state, isMigrated: from < version };
}

/** Stored text could not be loaded. */
export class StoredTextError extends SettleError {
  constructor(
    key: string,
    readonly stored: string,
    cause: unknown,
    hasEdits: boolean,
  ) {
    super(
      `The text stored under ${show(key)} cannot be loaded, so nothing is being saved. ` +
        (hasEdits ? "Take back any edit that clashes with it, or offer" : "Offer") +
        ` error.stored as a download, and call overwrite(). The cause: ${messageOf(cause)}`,
      { cause },
    );
  }
}
