export type { InspectorEvent } from "./events.js";
export type { Cause, GetterInfo, GetterState, ItemCount, Member } from "./getter-info.js";
export { inspect, type Inspection, type InspectOptions } from "./inspect.js";
export { logEvents, type LogOptions } from "./log-events.js";
export { watch, type WatchEvent, type WatchOptions } from "./watch.js";
