import { act, screen, within } from "@testing-library/react";
import { afterEach, beforeEach, vi } from "vitest";
import { ran } from "./models.js";

/** The animation frames that have been asked for. They run only when a test says so. */
export const frames = new Map<number, FrameRequestCallback>();

beforeEach(() => {
  let lastId = 0;
  ran.length = 0;
  frames.clear();
  vi.stubGlobal("requestAnimationFrame", (run: FrameRequestCallback) => {
    frames.set(++lastId, run);
    return lastId;
  });
  vi.stubGlobal("cancelAnimationFrame", (id: number) => frames.delete(id));
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

export function nextFrame() {
  const due = [...frames.values()];
  frames.clear();
  // The panel repaints in a task that follows the frame.
  const tasks: (() => void)[] = [];
  const { setTimeout } = globalThis;
  globalThis.setTimeout = ((task: () => void) => tasks.push(task)) as never;
  for (const run of due) run(0);
  globalThis.setTimeout = setTimeout;
  act(() => tasks.forEach((task) => task()));
}

/** Makes a change, and lets the panel show it. */
export function change(run: () => unknown) {
  run();
  nextFrame();
}

export const textOf = (element: Element) => element.textContent.replace(/\s+/g, " ").trim();

export const view = (name: string) => screen.getByLabelText(name, { exact: true });

export const nodes = () => [...view("Graph").querySelectorAll<HTMLElement>(".msi-node")];

export function node(name: string) {
  const found = nodes().filter((each) => each.querySelector(".msi-name")!.textContent === name);
  if (found.length !== 1) throw new Error(`The graph has ${found.length} nodes named ${name}.`);
  return found[0]!;
}

export const edges = () => [...view("Graph").querySelectorAll("path")];

export const treeRows = () => [...view("Model tree").children].map(textOf);

export const trail = () => textOf(view("Path to the model"));

export const why = () => within(view("Why"));

/** The heading and the rows of one transaction, newest first, with the times taken out. */
export function transaction(age = 0) {
  const item = view("Transactions").children[age]!;
  return [...item.querySelectorAll(":scope > button, li")].map((row) =>
    textOf(row).replace(/<?[\d.]+ ms/, "… ms"),
  );
}
