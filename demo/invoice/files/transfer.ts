import type { Snapshot } from "mobx-settle";
import type { Invoice } from "../model/invoice";
import { decodeText } from "./decode-text";
import { parse } from "./format";
import { Problem } from "./problem";

const MEGABYTE = 1_000_000;
/** Above the size of the largest invoice that the editor can export. */
export const MAX_FILE_BYTES = 32 * MEGABYTE;

export async function readInvoiceFile(file: Blob): Promise<Snapshot<Invoice>> {
  if (file.size > MAX_FILE_BYTES) {
    throw new Problem(
      `It is too large: ${Math.ceil(file.size / MEGABYTE)} MB, and the limit is ${MAX_FILE_BYTES / MEGABYTE} MB. ` +
        "Check that it is the right file, or split the invoice.",
    );
  }
  const bytes = await file.arrayBuffer().catch(() => {
    throw new Problem("The browser could not read it. Check that it still exists, and try again.");
  });
  return parse(decodeText(new Uint8Array(bytes)));
}

export function download(name: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  link.download = name;
  link.click();
  // Some browsers fetch the address only once the user has picked a folder.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
