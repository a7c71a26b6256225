import { Problem } from "./problem";

const REMEDY = "Save it as UTF-8 in a text editor, then import it again.";

/** JSON starts with an ASCII character, so with no byte-order mark its zero bytes tell the order. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  const littleEndian = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0);
  if ((littleEndian && c === 0 && d === 0) || (a === 0 && b === 0 && d))
    throw new Problem(`It is not UTF-8 or UTF-16 text; it may be UTF-32. ${REMEDY}`);
  if (littleEndian) return "UTF-16LE";
  return (a === 0xfe && b === 0xff) || a === 0 ? "UTF-16BE" : "UTF-8";
}

/** The text of a JSON file, less its byte-order mark. Invalid bytes are refused, never guessed at. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\uFEFF+/, "");
  } catch {
    const [readable = ""] = new TextDecoder(encoding).decode(bytes).split("\uFFFD", 1);
    throw new Problem(
      `Line ${readable.split("\n").length} of the file has bytes that are not valid ${encoding}, ` +
        `so it is damaged or in another encoding. ${REMEDY}`,
    );
  }
}
