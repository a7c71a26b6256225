import type { ReactElement } from "react";
import { useSlug } from "../shell/useSlug";
import { EXERCISE_TITLES, exerciseHref, exerciseIdOf } from "./exercises";
import "./invitation.css";

/** The link to the current lesson's exercise, if it has one. */
export function Invitation({ compact = false }: { compact?: boolean }): ReactElement | null {
  const slug = useSlug();
  const title = EXERCISE_TITLES.get(slug);
  if (!title) return null;
  return (
    <a
      className={compact ? "invitation compact" : "invitation card"}
      href={exerciseHref(exerciseIdOf(slug))}
    >
      <span>
        <strong>Your turn.</strong> {title}
      </span>{" "}
      <span className="invitation-action">
        {!compact && "Open the playground "}
        <span aria-hidden="true">→</span>
      </span>
    </a>
  );
}
