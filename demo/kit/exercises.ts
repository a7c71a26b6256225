/** By the slug of their lesson. Only the titles are here: the rest loads with the playground. */
export const EXERCISE_TITLES = new Map([
  ["", "Make three writes recompute once"],
  ["dirty-flags", "Spare a slow getter"],
  ["transactions", "Move money, all or nothing"],
  ["guarded-fields", "Guard an oven"],
  ["writable-getters", "Store a temperature once"],
  ["accessors", "Declare a field once"],
  ["who-changed-this", "Catch the job that oversells"],
  ["unsaved-changes", "Retire a “modified” flag"],
  ["trees-and-time", "Move a note in one undo step"],
  ["server", "Rename without waiting"],
  ["forms", "Report every problem at once"],
  ["long-lists", "Total a long list without rereading it"],
]);

/** An exercise is named after its lesson, but the first lesson's slug is empty. */
export const exerciseIdOf = (slug: string): string => slug || "batching";

export const exerciseHref = (id: string): string => `#/playground?exercise=${id}`;
