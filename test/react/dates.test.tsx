import { fireEvent } from "@testing-library/react";
import { field, Model, trackDirty } from "mobx-settle";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { bind, failOnWarnings } from "./support.js";

failOnWarnings();

class Task extends Model({
  due: new Date("2030-03-10"),
  done: field.date(null, { min: new Date("2000-01-01") }),
}) {}

describe.each([
  ["UTC", 0],
  ["America/Los_Angeles", 480],
  ["Asia/Kolkata", -330],
  ["Pacific/Kiritimati", -840],
])("in %s", (zone, offset) => {
  beforeEach(() => {
    vi.stubEnv("TZ", zone);
    expect(new Date("2030-01-01").getTimezoneOffset()).toBe(offset);
  });
  afterEach(() => void vi.unstubAllEnvs());

  test("a date shows, and is written as, the same day", () => {
    const task = new Task();
    const { box, enter } = bind(task, "due");
    expect([box.type, box.value]).toEqual(["date", "2030-03-10"]);
    enter("2030-11-03");
    fireEvent.blur(box);
    expect([task.due.toJSON(), box.value]).toEqual(["2030-11-03T00:00:00.000Z", "2030-11-03"]);
  });

  test("the time of day is kept, so choosing the old day again is clean", () => {
    const task = new Task({ done: new Date("2030-01-31T23:30Z") });
    const dirty = trackDirty(task);
    const { enter } = bind(task, "done");
    enter("2030-02-01");
    expect(task.done!.toJSON()).toBe("2030-02-01T23:30:00.000Z");
    enter("");
    enter("2030-01-31");
    expect(dirty.isDirty).toBe(false);
  });
});

test("blank is null where that is allowed, and otherwise an error", () => {
  const task = new Task({ done: new Date("2030-01-01") });
  const done = bind(task, "done");
  done.enter("");
  expect([task.done, done.error()]).toEqual([null, undefined]);
  done.unmount();
  const due = bind(task, "due");
  due.enter("");
  expect([task.due.toJSON(), due.error()]).toEqual([
    "2030-03-10T00:00:00.000Z",
    "must be a full date, such as 2030-12-31",
  ]);
});

test("a bound reaches the picker, and refuses a typed day", () => {
  const task = new Task();
  const { box, enter, error } = bind(task, "done");
  enter("1999-12-31");
  expect([box.min, box.value, task.done]).toEqual(["2000-01-01", "1999-12-31", null]);
  expect(error()).toContain("must be at least 2000-01-01");
});

test.each(["0002-03-04", "0099-12-31", "12345-01-02", "-0044-03-15"])("%s comes back", (text) => {
  const { box, enter, error } = bind(new Task(), "due", { type: "text" });
  enter(text);
  fireEvent.blur(box);
  expect([box.value, error()]).toEqual([text, undefined]);
});

test.each([
  ["en-US", "3/4/2031", "2031-03-04"],
  ["en-GB", "3/4/2031", "2031-04-03"],
  ["de", " 3. 4. 2031 ", "2031-04-03"],
  ["de", "2031-3-4", "2031-03-04"],
  ["ja", "２０３１年３月４日", "2031-03-04"],
  ["ar-EG", "٣\u200f/٤\u200f/٢٠٣١", "2031-04-03"],
  ["en-US", "2/29/2032", "2032-02-29"],
])("a text box in %s reads %j as %s", (locale, text, day) => {
  const task = new Task();
  bind(task, "due", { locale, type: "text" }).enter(text);
  expect(task.due).toEqual(new Date(day));
});

test.each([
  ["3/4/31", "needs a year of four digits"],
  ["13/4/2031", "has no month 13"],
  ["2/29/2031", "has no day 29 in that month"],
  ["2031-01-00", "has no day 0 in that month"],
  ["999999-01-01", "is too far from today"],
  ["2031-03", "must be a full date, such as 2030-12-31"],
  ["tomorrow", "must be a full date, such as 2030-12-31"],
])("a text box refuses %j: it %s", (text, reason) => {
  const task = new Task();
  const { enter, error } = bind(task, "due", { locale: "en-US", type: "text" });
  enter(text);
  expect([error(), task.due]).toEqual([reason, new Date("2030-03-10")]);
});

describe("where another calendar is in use", () => {
  test.each([
    ["th", "10/3/2573", "Buddhist"],
    ["th", "10/3/73", "Buddhist"],
    ["th", "2573-03-10", "Buddhist"],
    ["fa", "۱۴۰۸/۱۲/۲۰", "Persian"],
    ["fa", "۱۴۰۸-۰۲-۳۱", "Persian"],
    ["ps", "1408/12/20", "Persian"],
    ["ar-SA", "٥/١١/١٤٥١", "Islamic"],
    ["he", "5.6.5790", "Hebrew"],
    ["en-u-ca-islamic-umalqura", "11/5/1451", "Islamic"],
    ["am-u-ca-ethiopic", "1/7/2022", "Ethiopic"],
    ["hi-u-ca-indian", "19/12/1951", "Indian"],
    ["zh-u-ca-chinese", "2030/2/7", "Chinese"],
    ["zh-TW-u-ca-roc", "119/3/10", "ROC"],
    ["ja-u-ca-japanese", "12/3/10", "Japanese"],
  ])("a text box in %s refuses %j, and names the %s calendar", (locale, text, name) => {
    const task = new Task();
    const { enter, error } = bind(task, "due", { locale, type: "text" });
    enter(text);
    expect(error()).toContain(`not one in the ${name} calendar`);
    expect(task.due).toEqual(new Date("2030-03-10"));
  });

  test.each([
    ["th", "4/3/2031", "2031-03-04"],
    ["th", "9999-12-31", "9999-12-31"],
    ["fa", "۲۰۳۱/۳/۴", "2031-03-04"],
    ["am-u-ca-ethiopic", "2022-07-01", "2022-07-01"],
    ["zh", "2031/3/4", "2031-03-04"],
    ["ar-EG", "1492-10-12", "1492-10-12"],
  ])("a text box in %s reads %j as Gregorian", (locale, text, day) => {
    const task = new Task();
    bind(task, "due", { locale, type: "text" }).enter(text);
    expect(task.due).toEqual(new Date(day));
  });

  test.each([
    ["a date control", "date", "2030-03-10"],
    ["an edit of the year that a text box shows", "text", "1408-12-19"],
  ])("%s is Gregorian in any year", (_, type, before) => {
    const task = new Task({ due: new Date(before) });
    bind(task, "due", { locale: "fa", type }).enter("1408-12-20");
    expect(task.due).toEqual(new Date("1408-12-20"));
  });
});
