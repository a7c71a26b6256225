import type { ReactElement } from "react";
import { pointerTo } from "../../core/ancestry.js";
import type { ModelBase } from "../../model/model.js";
import { usePanel } from "../context.js";
import { isInTree, modelNodeFor, trailTo } from "../members.js";
import { Tag } from "../parts.js";
import { cut } from "../preview.js";

/** After the root. The first of them shows the whole path that it stands for. */
const MAX_CRUMBS = 4;

/** `removed` is the model that was chosen, if it has since left the tree. */
export function Breadcrumb({ removed }: { removed: ModelBase | undefined }): ReactElement {
  const { root, chosen, dirty, go } = usePanel();
  const isInside = isInTree(chosen, root);
  const trail = isInside ? trailTo(chosen, root) : [root, chosen];
  return (
    <div className="msi-top">
      <ol className="msi-trail" aria-label="Path to the model">
        {trail.map((model, depth) => {
          const node = modelNodeFor(model);
          if (depth && depth < trail.length - MAX_CRUMBS) return null;
          const above =
            isInside &&
            depth > 0 &&
            (depth === trail.length - MAX_CRUMBS ? root : trail[depth - 1]);
          return (
            <li key={node.id}>
              {depth > 0 && <span className="msi-chevron" />}
              <button
                type="button"
                className="msi-crumb"
                aria-current={model === chosen && "location"}
                onClick={() => go({ model })}
              >
                {node.shape.name}{" "}
                {above && (
                  <span className="msi-note">{cut(pointerTo(node, modelNodeFor(above)), 60)}</span>
                )}
              </button>
            </li>
          );
        })}
      </ol>
      {dirty?.isDirtyAt(chosen) && <Tag kind="dirty" />}
      <span className="msi-note" aria-live="polite">
        {removed && `The ${modelNodeFor(removed).shape.name} that you chose was removed.`}
        {!isInside && "It is outside this tree, so the timeline leaves it out."}
      </span>
    </div>
  );
}
