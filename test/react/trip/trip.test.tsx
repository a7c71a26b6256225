// One form, written with our hooks and with React Hook Form and zod, and held to the same behaviour.
import { readFileSync } from "node:fs";
import { fireEvent, render, screen, waitFor } from "@testing-library/react";
import { StrictMode } from "react";
import { describe, expect, test, vi } from "vitest";
import { failOnWarnings, isReact19 } from "../support.js";
import * as ours from "./ours.js";
import * as theirs from "./theirs.js";

failOnWarnings();

const guides = [{ id: "ann", name: "Ann" }];
const box = (label: string) => screen.getByLabelText<HTMLInputElement>(label);
const type = (label: string, value: string) => fireEvent.change(box(label), { target: { value } });
const click = (name: string) => fireEvent.click(screen.getAllByRole("button", { name })[0]);
const shown = () =>
  [...document.querySelectorAll("[aria-invalid=true]")].map((control) => {
    const message = document.getElementById(control.getAttribute("aria-describedby")!)!;
    return `${control.closest("label")!.textContent!.trim()}: ${message.textContent}`;
  });
const expectShown = (...messages: string[]) => waitFor(() => expect(shown()).toEqual(messages));

function fill() {
  const values = { Name: "Alps", Seats: "4", Start: "2030-05-02", End: "2030-05-09", Guide: "ann" };
  for (const [label, value] of Object.entries(values)) type(label, value);
}

const versions: [string, any, () => any][] = [
  ["ours", ours.NewTrip, () => new ours.Agency({ guides })],
];
// It is installed beside React 19 only.
if (isReact19) versions.push(["React Hook Form", theirs.NewTrip, () => ({ guides, trips: [] })]);

describe.each(versions)("%s", (_, NewTrip, makeAgency) => {
  function open(post = vi.fn(async () => ({ status: 201 }))) {
    const agency = makeAgency();
    render(
      <StrictMode>
        <NewTrip agency={agency} post={post} />
      </StrictMode>,
    );
    return { agency, post };
  }

  test("is quiet until a field is left, and then follows each key", async () => {
    open();
    type("Seats", "0");
    await expectShown();
    fireEvent.blur(box("Seats"));
    await expectShown("Seats: must be at least 1");
    type("Seats", "1.5");
    await expectShown("Seats: must be a whole number");
    type("Seats", "");
    await expectShown("Seats: is required");
  });

  test("shows every problem on submit, and focuses the first", async () => {
    const { post } = open();
    type("Start", "2030-05-02");
    type("End", "2030-05-01");
    click("Add stop");
    click("Save");
    await expectShown(
      "Name: is required",
      "End: must not be before the start",
      "Guide: is required",
      "City 1: is required",
    );
    await waitFor(() => expect(document.activeElement).toBe(box("Name")));
    type("Start", "2030-04-30");
    click("Remove");
    await expectShown("Name: is required", "Guide: is required");
    expect(post).not.toHaveBeenCalled();
  });

  test("keeps what was typed through a failure and a refusal, and then saves", async () => {
    const post = vi
      .fn()
      .mockRejectedValueOnce(new Error("Offline"))
      .mockResolvedValueOnce({ status: 409 })
      .mockResolvedValue({ status: 201, ok: true });
    const { agency } = open(post);
    fill();
    click("Add stop");
    type("City 1", "Bern");
    click("Save");
    await screen.findByText("Offline");
    click("Save");
    await expectShown("Name: is taken");
    await waitFor(() => expect(document.activeElement).toBe(box("Name")));
    type("Name", "Jura");
    await expectShown();
    click("Save");
    await waitFor(() => expect(box("Name").value).toBe(""));
    expect(JSON.parse(JSON.stringify(agency.trips))).toMatchObject([
      {
        name: "Jura",
        seats: 4,
        end: "2030-05-09T00:00:00.000Z",
        guide: "ann",
        stops: [{ city: "Bern" }],
      },
    ]);
  });
});

test("ours is the shorter, and is the one in the docs", () => {
  const [mine, other] = ["ours", "theirs"].map((name) =>
    readFileSync(`test/react/trip/${name}.tsx`, "utf8"),
  );
  expect(mine.split("\n").length).toBeLessThan(other.split("\n").length);
  expect(mine.length).toBeLessThan(other.length);
  expect(readFileSync("docs/react.md", "utf8")).toContain(mine);
});
