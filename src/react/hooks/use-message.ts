import { useCallback, useEffect } from "react";
import type { ModelNode } from "../../core/node.js";
import { feedbackFor, problemAt, type Explain } from "../form/feedback.js";
import { useValue } from "./use-value.js";

/** Why a control's latest edit was not written. */
export interface Refusal {
  readonly code: string;
  readonly reason: string;
}

/**
 * The text to show at a field, or with no key at a model. In a lenient draft it waits until the field
 * has been left or the form submitted, and the draft's own problems count too.
 */
export function useMessage(
  node: ModelNode,
  key: string | undefined,
  refusal?: Refusal,
  explain?: Explain,
): string | undefined {
  const { code, reason } = refusal ?? {};
  return useValue(
    useCallback(() => {
      const feedback = feedbackFor(node);
      const isRefused = code && reason && (!feedback || feedback.isDue(node, key));
      const problem = isRefused
        ? problemAt({ node, key, code, reason })
        : feedback?.shownAt(node, key);
      return problem && (explain?.(problem) ?? feedback?.explain(problem) ?? problem.reason);
    }, [node, key, code, reason, explain]),
  );
}

/** Keeps a form from being submitted while one of its controls shows what its draft has not taken. */
export function useUnparsed(node: ModelNode, key: string, refusal: Refusal | undefined): void {
  const { code, reason } = refusal ?? {};
  useEffect(() => {
    const feedback = feedbackFor(node);
    if (!feedback || !code || !reason) return;
    return feedback.noteUnparsed({ node, key, code, reason });
  }, [node, key, code, reason]);
}
