import { readFileSync } from "node:fs";

/** The fenced blocks of one language in a Markdown file. */
export function blocksOf(file, language) {
  const fence = new RegExp("^```" + language + "\\n([^]*?)^```$", "gm");
  return [...readFileSync(file, "utf8").matchAll(fence)].map((match) => match[1]);
}

/** What an example says that it prints. */
export function promisedOutput(code) {
  return [...code.matchAll(/\/\/ → (.*)$/gm)].map((match) => match[1]);
}
