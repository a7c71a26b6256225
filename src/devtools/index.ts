"use client";

export { Inspector } from "./Inspector.js";
export type { InspectorProps } from "./props.js";
