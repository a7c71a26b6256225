// A link as a `select`, whose option values are ids.
import { readField } from "../../core/model-node.js";
import type { ModelNode } from "../../core/node.js";
import type { LinkField } from "../../links/link-field.js";
import { observedRegistryOf, type Id } from "../../links/registry.js";
import type { TextFormat } from "./format.js";
import { refuseText } from "./refuse.js";

export interface LinkState {
  /** The ids that the field holds, whether or not their models are there. */
  readonly held: readonly Id[];
  readonly choices: readonly { id: Id; text: string; label: string }[];
}

function labelOf(node: ModelNode): string | undefined {
  if (node.value.toString !== Object.prototype.toString) return String(node.value);
  const texts = node.shape.fields.filter(
    (field) => !field.changed && typeof node.get(field) === "string",
  );
  const best = texts.find(({ key }) => /name|title|label/i.test(key)) ?? texts[0];
  return best && (readField(node, best) as string);
}

/** Tracked. A held id is always among the choices, so that showing the control loses nothing. */
export function readLink(holder: ModelNode, field: LinkField): LinkState {
  const stored = readField(holder, field) as Id | Id[] | null;
  const held = stored === null ? [] : field.isMany ? [...(stored as Id[])] : [stored as Id];
  const models: ModelNode[] = [];
  for (let node: ModelNode | undefined = holder; node;) {
    const registry = observedRegistryOf(node);
    for (const model of registry.all()) if (model.value instanceof field.target) models.push(model);
    node = registry.root.extras?.original;
  }
  const ids = models
    .sort((a, b) => a.id - b.id)
    .map((model) => model.get(model.shape.idField) as Id);
  const choices = [...new Set([...ids, ...held])].flatMap((id) => {
    const target = field.resolve(holder, id);
    const label = target ? labelOf(target) || `${id}` : `${id} (missing)`;
    return target || held.includes(id) ? [{ id, text: `${id}`, label }] : [];
  });
  return { held, choices };
}

/** Several ids are one text, as JSON. */
export function linkFormat({ held, choices }: LinkState, isMany: boolean): TextFormat {
  const idOf = (text: string): Id =>
    (choices.find((choice) => choice.text === text) ?? refuseText("must be one of the choices")).id;
  function parseMany(text: string): Id[] {
    const chosen = (JSON.parse(text) as string[]).map(idOf);
    return [...new Set([...held.filter((id) => chosen.includes(id)), ...chosen])];
  }
  return {
    kind: "choice",
    choices,
    format: () => (isMany ? JSON.stringify(held.map(String)) : `${held[0] ?? ""}`),
    parse: isMany ? parseMany : idOf,
  };
}
