export { persist, type Persistence, type PersistOptions } from "./persist.js";
export type { TextStorage } from "./storage.js";
