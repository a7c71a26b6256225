import { parse, type Function as FunctionNode, type Node } from "acorn";
import { simple } from "acorn-walk";
import { transform } from "sucrase";
import type { Fault } from "./messages";

/** Makes every loop and function call the guard, and every `throw` tell it its line. */
function withGuards(code: string): string {
  const insertions: [at: number, text: string][] = [];
  const wrap = (node: Node, before: string, after: string): void =>
    void insertions.push([node.start, before], [node.end, after]);
  const step = (node: Node): string => `__guard.step(${node.loc!.start.line})`;
  const loop = (node: Node & { body: Node }): void => wrap(node.body, `{${step(node)};`, "}");

  const options = {
    ecmaVersion: "latest",
    locations: true,
    allowAwaitOutsideFunction: true,
    // So that an arrow's body includes the brackets around it.
    preserveParens: true,
  } as const;
  // Inner nodes come first, so where several end together, the stable sort closes them in order.
  simple(parse(code, options), {
    WhileStatement: loop,
    DoWhileStatement: loop,
    ForStatement: loop,
    ForInStatement: loop,
    ForOfStatement: loop,
    Function(node: FunctionNode) {
      // One that can pause is not on the stack until it ends, so it has no depth to count.
      const nests = !node.async && !node.generator;
      const [enter, leave] = nests
        ? [`__guard.enter(${node.loc!.start.line});try{`, "}finally{__guard.leave()}"]
        : [`${step(node)};`, ""];
      if (!node.expression) {
        insertions.push([node.body.start + 1, enter], [node.body.end - 1, leave]);
      } else wrap(node.body, `{${enter}return(`, `)${leave}}`);
    },
    ThrowStatement: (node) => wrap(node.argument, ` __guard.note(${node.loc!.start.line},(`, "))"),
  });

  let guarded = "";
  let from = 0;
  for (const [at, text] of insertions.sort(([a], [b]) => a - b)) {
    guarded += code.slice(from, at) + text;
    from = at;
  }
  return guarded + code.slice(from);
}

/** Turns a TypeScript module into the body of a function, with each line where it was. */
export function compile(source: string): { code: string } | { fault: Fault } {
  try {
    const { code } = transform(source, {
      transforms: ["typescript", "imports"],
      disableESTransforms: true,
    });
    return { code: withGuards(code) };
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    return {
      fault: { message: `SyntaxError: ${message.replace(/ \(\d+:\d+\)$/, "")}`, line: loc?.line },
    };
  }
}
