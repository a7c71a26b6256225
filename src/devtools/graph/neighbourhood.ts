// What the graph shows: one model's members, their inputs elsewhere, and their readers above.
import type { Member } from "../../inspect/getter-info.js";
import type { PanelContext } from "../context.js";
import { infoOf } from "../facts.js";
import { fieldsOf, gettersOf, idOf, kindOf } from "../members.js";
import { keysAmong, readersOf, sortInputs } from "../relations.js";

/** More inputs than this from the same member of one class become one node. */
const MAX_ALIKE = 3;
/** The inputs from other models that get a node each. The rest share one. */
const MAX_FOREIGN = 12;

export interface Bundle {
  id: string;
  /** What its members have in common, such as "Line.amount", if anything. */
  kind: string | undefined;
  members: Member[];
}

export type Vertex = { id: string; member: Member } | Bundle;

export interface Edge {
  from: string;
  to: string;
  /** A change passed along it in the last change, and made its reader run. */
  isCause: boolean;
}

export interface Neighbourhood {
  vertices: Vertex[];
  edges: Edge[];
}

export function neighbourhoodOf(panel: PanelContext): Neighbourhood {
  const { chosen, timeline } = panel;
  const vertices = new Map<string, Vertex>();
  const edges = new Map<string, Edge>();
  const rest: Bundle = { id: "rest", kind: undefined, members: [] };
  const foreignPlaces = new Map<string, string>();

  function add(vertex: Vertex): string {
    if (!vertices.has(vertex.id)) vertices.set(vertex.id, vertex);
    return vertex.id;
  }
  const addMember = (member: Member): string => add({ id: idOf(member), member });

  function addForeign(member: Member): string {
    const id = idOf(member);
    if (!foreignPlaces.has(id)) {
      const hasRoom = foreignPlaces.size < MAX_FOREIGN;
      if (!hasRoom) rest.members.push(member);
      foreignPlaces.set(id, hasRoom ? addMember(member) : add(rest));
    }
    return foreignPlaces.get(id)!;
  }

  function connect(from: string, reader: Member, isCause: boolean): void {
    const to = addMember(reader);
    const id = JSON.stringify([from, to]);
    const led = isCause && timeline.latest.includes(reader);
    if (led || !edges.has(id)) edges.set(id, { from, to, isCause: led });
  }

  const getters = gettersOf(chosen);
  [...fieldsOf(chosen), ...getters].forEach(addMember);
  for (const getter of getters) {
    const { dependsOn, causes } = infoOf(getter, panel);
    const inputs = sortInputs(dependsOn, getter);
    const changed = sortInputs(causes, getter);
    for (const input of inputs.own) {
      const isCause = changed.own.some(({ key }) => key === input.key);
      connect(addMember(input), getter, isCause);
    }
    for (const { kind, members, checksum } of inputs.foreign.values()) {
      if (members.length > MAX_ALIKE) {
        const id = `${kind} ${members.length} ${checksum}`;
        connect(add({ id, kind, members }), getter, changed.foreign.has(kind));
        continue;
      }
      for (const input of members) {
        const alike = changed.foreign.get(kindOf(input))?.members;
        connect(addForeign(input), getter, !!alike && keysAmong(alike, input.model).length > 0);
      }
    }
  }
  for (const { reader, keys } of readersOf(chosen, panel)) {
    if (reader.model === chosen) continue;
    const changed = keysAmong(infoOf(reader, panel).causes, chosen);
    for (const key of keys) {
      connect(addMember({ model: chosen, key }), reader, changed.includes(key));
    }
  }
  return { vertices: [...vertices.values()], edges: [...edges.values()] };
}
