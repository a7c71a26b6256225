import { act, cleanup, fireEvent, render, screen, within } from "@testing-library/react";
import userEvent from "@testing-library/user-event";
import { StrictMode } from "react";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { App } from "../../demo/shell/App";

// jsdom shows no picture, so a smaller one will do.
vi.mock("../../demo/lessons/one-recompute/julia", async (importOriginal) => {
  const art = await importOriginal<any>();
  return { ...art, paint: (view, shades, width = 180) => art.paint(view, shades, width) };
});

beforeEach(() => {
  // jsdom cannot draw. The pictures are still computed.
  vi.spyOn(HTMLCanvasElement.prototype, "getContext").mockReturnValue(null);
  vi.spyOn(console, "error");
  vi.spyOn(console, "warn");
});

afterEach(() => {
  cleanup();
  const complaints = [console.error, console.warn].flatMap((log) => vi.mocked(log).mock.calls);
  vi.restoreAllMocks();
  expect(complaints).toEqual([]);
});

/** Opens a page as `npm start` does, under StrictMode. */
export function open(slug: string) {
  window.history.replaceState(null, "", `#/${slug}`);
  render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
}

/** Opens a page whose code may still have to load. */
export async function load(slug: string) {
  open(slug);
  await act(() => vi.dynamicImportSettled());
  await screen.findByRole("heading", { level: 1 });
}

/** Unlike `press`, it works while the clock is faked. */
export const click = (name: string) => fireEvent.click(screen.getByRole("button", { name }));

export const press = (name: string, scope = screen as Pick<typeof screen, "getByRole">) =>
  userEvent.click(scope.getByRole("button", { name }));

export const flip = (name: string) => userEvent.click(screen.getByRole("switch", { name }));

export async function retype(box: HTMLElement, text: string) {
  await userEvent.clear(box);
  if (text) await userEvent.type(box, text);
}

const slider = (name: string) => screen.getByRole<HTMLInputElement>("slider", { name });

export const slide = (name: string, value: number) =>
  fireEvent.change(slider(name), { target: { value } });

export const positions = (...names: string[]) => names.map((name) => Number(slider(name).value));

export const textOf = (label: string) => screen.getByLabelText(label).textContent;

export const group = (name: string) => within(screen.getByRole("group", { name }));

export const inspector = () => screen.getByRole("region", { name: /^Inspector/ });

/** What the models made of the code that was last tried in each step. */
export const outcomes = () =>
  screen
    .getAllByRole("status")
    .map((status) => status.textContent)
    .join("\n");
