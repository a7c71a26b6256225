// @vitest-environment node
import { fromSnapshot, getSnapshot } from "mobx-settle";
import { describe, expect, test } from "vitest";
import { serialize } from "../../../demo/invoice/files/format";
import { MAX_FILE_BYTES, readInvoiceFile } from "../../../demo/invoice/files/transfer";
import { Invoice, MAX_LINES } from "../../../demo/invoice/model/invoice";
import fixture from "./fixtures/version-1.json?raw";

const open = (...parts: (string | Uint8Array<ArrayBuffer>)[]) => readInvoiceFile(new Blob(parts));
const utf16le = (text: string) => Buffer.from(text, "utf16le");
const utf16be = (text: string) => utf16le(text).swap16();
const windows = fixture.replaceAll("\n", "\r\n");
const edited = (from: string | RegExp, to: string) => fixture.replace(from, to);
const withLines = (lines: unknown) => JSON.stringify({ ...JSON.parse(fixture), lines });

describe("invoice files", () => {
  // The fixture stands for files that users already have. Never edit it: add one per version.
  test("a version 1 file opens with every value intact", async () => {
    const invoice = fromSnapshot(Invoice, await open(fixture));
    expect(getSnapshot(invoice)).toMatchObject({
      number: "INV-2030/07",
      seller: "Reliure Générale\n1 rue d'Exemple",
      buyer: "Bücherei Süd\nBeispielweg 2",
      issueDate: "2030-01-31",
      currency: "CHF",
      notes: "Thank you. 謝謝 📚",
    });
    expect(invoice.dueDate).toBe("2030-02-14");
    expect(invoice.lines.map((line) => [line.description, line.net])).toEqual([
      ["Café table", 5247n],
      ['Thread, 1/2" reel', 12501n],
      ["Returned atlas", -1001n],
    ]);
    expect(invoice.total).toBe(18159n);
  });

  test("an export holds the same data as the file that was opened", async () => {
    expect(JSON.parse(serialize(await open(fixture)))).toEqual(JSON.parse(fixture));
  });

  test("an invoice with no lines survives the round trip", async () => {
    const empty = getSnapshot(new Invoice());
    expect(await open(serialize(empty))).toEqual(empty);
  });

  test("the largest invoice exports to a file that is small enough to import", () => {
    // JSON takes six bytes for each of these characters.
    const widest = (length: number) => "\u0001".repeat(length);
    const numbers = { quantity: -999_999.999, price: -999_999_999.9999, discount: 99.999 };
    const line = { description: widest(200), taxRate: 99.999, ...numbers };
    const invoice = new Invoice({
      notes: widest(5000),
      lines: Array(MAX_LINES).fill(line),
    });
    expect(Buffer.byteLength(serialize(getSnapshot(invoice)))).toBeLessThan(MAX_FILE_BYTES);
  });

  test.each([
    ["a byte-order mark", `\uFEFF${fixture}`],
    ["two byte-order marks", `\uFEFF\uFEFF${fixture}`],
    ["Windows line ends", windows],
    ["UTF-16LE and a mark", utf16le(`\uFEFF${windows}`)],
    ["UTF-16BE and a mark", utf16be(`\uFEFF${windows}`)],
    ["UTF-16LE and no mark", utf16le(fixture)],
    ["UTF-16BE and no mark", utf16be(`\r\n${fixture}`)],
  ])("a file with %s opens like a clean one", async (_, contents) => {
    expect(await open(contents)).toEqual(await open(fixture));
  });

  test.each([
    ["Latin-1", Buffer.from(fixture, "latin1"), /Line 5 .* not valid UTF-8.*Save it as UTF-8/],
    ["half a UTF-16 character", utf16le(fixture).subarray(0, -1), /not valid UTF-16LE/],
    ["a lone surrogate", utf16be(edited("📚", "\uD83D")), /Line 10 .* not valid UTF-16BE/],
    ["UTF-32LE", new Uint8Array([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), /UTF-32/],
    ["UTF-32BE", new Uint8Array([0, 0, 0, 0x7b]), /UTF-32/],
    ["nothing", "", /empty/],
    ["its end cut off", fixture.slice(0, -30), /not valid JSON.*cut short/],
    ["a spreadsheet's rows", "item;price\nTape;3", /not valid JSON/],
    ["other JSON", '{"name":"app"}', /not an invoice from this editor.*Export/],
    ["JSON null", "null", /not an invoice from this editor/],
    ["a newer version", edited('"version": 1', '"version": 2'), /version 2.*newer release/],
    ["no version", edited('"version": 1,', ""), /"version" must be 1, but is missing/],
    ["no list of lines", withLines({}), /"lines" must be a list, but is an object/],
    ["too many lines", withLines(Array(MAX_LINES + 1).fill(0)), /20001 lines.*Split it/],
    ["a null line", withLines([null]), /line 1, an object is expected/],
    ["a missing price", edited('"price":10.005,', ""), /line 3, "price" .* is missing/],
    ["a price as text", edited("19.99", '"19,99"'), /line 1, "price" must be a number.*"19,99"/],
    ["an endless price", edited("19.99", "1e999"), /line 1, "price" is too large/],
    ["too many decimals", edited("0.125", "0.1255"), /line 2, "quantity" .* 3 decimal.*0.1255/],
    ["a break in a description", edited("Café ", "Café\\n"), /line 1, .* on one line/],
    ["an unknown key", edited('"notes"', '"memo"'), /details, "memo" is not one of/],
    ["an impossible date", edited("01-31", "02-30"), /"issueDate" must be a complete date/],
    ["an unknown currency", edited("CHF", "JPY"), /"currency" must be one of.*"JPY"/],
  ])("a file with %s is refused, with the cause", async (_, contents, message) => {
    await expect(open(contents)).rejects.toThrow(message);
  });

  test("an oversized file is refused", async () => {
    await expect(open(new Uint8Array(MAX_FILE_BYTES + 1))).rejects.toThrow(
      /too large: 33 MB, and the limit is 32 MB/,
    );
  });

  test("a file that the browser cannot read is reported", async () => {
    const gone = Object.assign(new Blob(), { arrayBuffer: () => Promise.reject(new Error()) });
    await expect(readInvoiceFile(gone)).rejects.toThrow(/could not read it/);
  });
});
