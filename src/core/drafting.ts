// Which rules wait, for a model that is in a draft or is being built for one.
import { current } from "./context.js";
import { extrasOf, nextNodeId, type Extras, type Node } from "./node.js";

/** What a draft says of itself, as far as it bears on the models that are built for it. */
export type Drafting = Pick<Extras, "isLenient">;

/** A model that is edited in a draft and then removed counts until that transaction ends. */
export function draftAround(node: Node): Drafting | undefined {
  while (node.parent && !node.extras?.original) node = node.parent;
  const { extras } = node;
  const isDraft = extras?.original || (current.depth > 0 && extras?.leftDraftIn === current.id);
  return isDraft ? extras : undefined;
}

export function isLenient(node: Node): boolean {
  return node.id >= current.firstLenientId || !!draftAround(node)?.isLenient;
}

/** Makes models for `holder`'s tree. They see its contexts, and in a draft their rules wait. */
export function buildingFor<Result>(
  holder: Node,
  build: () => Result,
  draft: Drafting | false | undefined = draftAround(holder),
): Result {
  const { host, isDrafting, firstLenientId } = current;
  current.host = { node: holder.owner, firstNodeId: nextNodeId, outer: host };
  if (draft) {
    current.isDrafting = true;
    if (draft.isLenient) current.firstLenientId = Math.min(firstLenientId, nextNodeId);
  }
  try {
    return build();
  } finally {
    current.host = host;
    current.isDrafting = isDrafting;
    current.firstLenientId = firstLenientId;
  }
}

/** What leaves a draft, or a part that has left one, may break rules that nobody has judged. */
export function noteDraftLeft(child: Node): void {
  for (let node = child.parent; node && !child.extras?.original; node = node.parent) {
    const { extras } = node;
    const leftDraftIn = extras?.original ? current.id : extras?.leftDraftIn;
    if (leftDraftIn === undefined) continue;
    Object.assign(extrasOf(child), { leftDraftIn, isLenient: extras!.isLenient });
    return;
  }
}
