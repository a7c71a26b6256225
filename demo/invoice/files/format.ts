// The saved format, for files and storage alike. Later releases must go on opening every version.
import {
  fieldsOf,
  fromSnapshot,
  SnapshotError,
  ValidationError,
  type ModelBase,
  type Snapshot,
  getSnapshot,
} from "mobx-settle";
import { Invoice, Line, MAX_LINES } from "../model/invoice";
import { Problem } from "./problem";

const FORMAT = "mobx-settle-invoice";
const VERSION = 1;
const CORRECT_IT = "Correct that in a text editor, or use another copy.";

type Data = Record<string, unknown>;

/** One invoice line to a line of text: compact in storage, and easy to read and compare. */
export function serialize({ lines, ...details }: Snapshot<Invoice>): string {
  const entries = Object.entries({ format: FORMAT, version: VERSION, ...details }).map(
    ([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`,
  );
  const rows = lines.map((line) => `\n    ${JSON.stringify(line)}`);
  return `{\n${entries.join("")}  "lines": [${rows.join(",")}\n  ]\n}\n`;
}

/** Checks all of a saved invoice, and touches no live model. */
export function parse(text: string): Snapshot<Invoice> {
  const { format, version, lines, ...details } = parseJson(text);
  if (format !== FORMAT) {
    throw new Problem(
      `It is not an invoice from this editor: it lacks "format": "${FORMAT}". Choose a file made with Export.`,
    );
  }
  if (Number.isInteger(version) && Number(version) > VERSION) {
    throw new Problem(
      `It is in format version ${version}, and this editor reads up to version ${VERSION}. Open it in a newer release.`,
    );
  }
  if (version !== VERSION)
    throw new Problem(`Its "version" must be ${VERSION}, but is ${show(version)}. ${CORRECT_IT}`);
  if (!Array.isArray(lines))
    throw new Problem(`Its "lines" must be a list, but is ${show(lines)}. ${CORRECT_IT}`);
  if (lines.length > MAX_LINES) {
    throw new Problem(
      `It has ${lines.length} lines, and an invoice holds at most ${MAX_LINES}. Split it into several invoices.`,
    );
  }
  return {
    ...readDetails(details, "the invoice's details"),
    lines: lines.map((line, index) => readLine(line, `invoice line ${index + 1}`)),
  };
}

const isData = (value: unknown): value is Data =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function show(value: unknown): string {
  if (value === undefined) return "missing";
  if (typeof value === "object" && value) return Array.isArray(value) ? "a list" : "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
}

function parseJson(text: string): Data {
  if (!text.trim()) throw new Problem("It is empty. Use another copy, or export it again.");
  try {
    const data: unknown = JSON.parse(text);
    return isData(data) ? data : {};
  } catch (error) {
    // Engines quote the text around the fault, line breaks and all.
    const detail = (error as Error).message.replace(/\s+/g, " ");
    throw new Problem(
      `It is not valid JSON, so it may be cut short or another kind of file (${detail}). ${CORRECT_IT}`,
    );
  }
}

/** The model's own rules judge the values. This adds that none is missing, and words for users. */
function readerOf<Instance extends ModelBase>(
  Class: new () => Instance,
): (data: unknown, place: string) => Snapshot<Instance> {
  const fields = fieldsOf(Class).filter(({ kind, transient }) => kind === "value" && !transient);
  const keys = fields.map(({ key }) => key);
  return (data, place) => {
    const refuse = (cause: string): Problem => new Problem(`In ${place}, ${cause}. ${CORRECT_IT}`);
    if (!isData(data)) throw refuse(`an object is expected, but there is ${show(data)}`);
    const unknown = Object.keys(data).find((key) => !keys.includes(key));
    if (unknown !== undefined) throw refuse(`${show(unknown)} is not one of ${keys.join(", ")}`);
    for (const { key, type } of fields) {
      if (typeof data[key] !== type)
        throw refuse(`"${key}" must be a ${type}, but is ${show(data[key])}`);
    }
    try {
      return getSnapshot(fromSnapshot(Class, data));
    } catch (error) {
      // JSON.parse reads 1e999 as Infinity.
      if (error instanceof SnapshotError) throw refuse(`"${error.path.slice(1)}" is too large`);
      if (!(error instanceof ValidationError)) throw error;
      throw refuse(`"${error.key}" ${error.reason}, but is ${show(error.value)}`);
    }
  };
}

const readDetails = readerOf(Invoice);
const readLine = readerOf(Line);
