import { lazy, type ComponentType } from "react";
import OneRecompute from "../lessons/one-recompute/Page";
import DirtyFlags from "../lessons/dirty-flags/Page";
import Transactions from "../lessons/transactions/Page";
import GuardedFields from "../lessons/guarded-fields/Page";
import WritableGetters from "../lessons/writable-getters/Page";
import Accessors from "../lessons/accessors/Page";
import WhoChangedThis from "../lessons/who-changed-this/Page";
import UnsavedChanges from "../lessons/unsaved-changes/Page";
import TreesAndTime from "../lessons/trees-and-time/Page";

export interface Page {
  /** What follows `#/` in the address. */
  slug: string;
  title: string;
  /** The title as it fits in the navigation bar. */
  label: string;
  /** Lessons are numbered; the apps are not. */
  number?: number;
  Component: ComponentType;
}

export const pages: readonly Page[] = [
  {
    slug: "",
    number: 1,
    title: "Three setters, one recompute",
    label: "Batching",
    Component: OneRecompute,
  },
  {
    slug: "dirty-flags",
    number: 2,
    title: "Dirty flags",
    label: "Dirty flags",
    Component: DirtyFlags,
  },
  {
    slug: "transactions",
    number: 3,
    title: "Transactions",
    label: "Transactions",
    Component: Transactions,
  },
  {
    slug: "guarded-fields",
    number: 4,
    title: "Guarded fields",
    label: "Guards",
    Component: GuardedFields,
  },
  {
    slug: "writable-getters",
    number: 5,
    title: "Writable getters",
    label: "Writable getters",
    Component: WritableGetters,
  },
  {
    slug: "accessors",
    number: 6,
    title: "Accessors without boilerplate",
    label: "Accessors",
    Component: Accessors,
  },
  {
    slug: "who-changed-this",
    number: 7,
    title: "Who changed this?",
    label: "Watchpoints",
    Component: WhoChangedThis,
  },
  {
    slug: "unsaved-changes",
    number: 8,
    title: "Unsaved changes",
    label: "Unsaved",
    Component: UnsavedChanges,
  },
  {
    slug: "trees-and-time",
    number: 9,
    title: "Trees and time",
    label: "Trees",
    Component: TreesAndTime,
  },
  {
    slug: "server",
    number: 10,
    title: "A slow server",
    label: "Server",
    Component: lazy(() => import("../lessons/server/Page")),
  },
  {
    slug: "forms",
    number: 11,
    title: "A form that shows every problem",
    label: "Forms",
    Component: lazy(() => import("../lessons/forms/Page")),
  },
  {
    slug: "long-lists",
    number: 12,
    title: "Long lists",
    label: "Long lists",
    Component: lazy(() => import("../lessons/long-lists/Page")),
  },
  {
    slug: "playground",
    title: "Playground",
    label: "Playground",
    Component: lazy(() => import("../playground/PlaygroundPage")),
  },
  {
    slug: "invoice",
    title: "Invoice editor",
    label: "Invoice editor",
    Component: lazy(() => import("../invoice/InvoicePage")),
  },
  {
    slug: "board",
    title: "Task board",
    label: "Task board",
    Component: lazy(() => import("../board/BoardPage")),
  },
];

export const lessons = pages.filter((page) => page.number);
export const apps = pages.filter((page) => !page.number);

export const hrefOf = (page: Page): string => `#/${page.slug}`;
