import { lazy, type ComponentType } from "react";
import OneRecompute from "../lessons/one-recompute/Page";

export interface Page {
  /** What follows `#/` in the address. */
  slug: string;
  title: string;
  /** The title as it fits in the navigation bar. */
  label: string;
  /** Lessons are numbered; the editor is not. */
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
    slug: "invoice",
    title: "Invoice editor",
    label: "Invoice editor",
    Component: lazy(() => import("../invoice/InvoicePage")),
  },
];

export const hrefOf = (page: Page): string => `#/${page.slug}`;
