import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { useEffect, useEffectEvent, useImperativeHandle, useLayoutEffect, useRef } from "react";
import type { ReactElement, Ref } from "react";
import type { Fault } from "./messages";
import "./editor.css";

export interface EditorHandle {
  goTo(line: number): void;
}

interface Props {
  label: string;
  text: string;
  /** Without it, the text is read-only. */
  onChange?(text: string): void;
  onRun(): void;
  fault?: Fault | null;
  hidden?: boolean;
  ref?: Ref<EditorHandle>;
}

function rangeOf({ state: { doc } }: EditorView, line: number): { from: number; to: number } {
  const { from, to, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return { from: from + Math.max(0, text.search(/\S/)), to };
}

export function Editor({ label, text, onChange, onRun, fault, hidden, ref }: Props): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const readOnly = !onChange;
  const firstText = useEffectEvent(() => text);
  const changed = useEffectEvent((next: string) => onChange?.(next));
  const run = useEffectEvent(() => (onRun(), true));

  useLayoutEffect(() => {
    const editor = new EditorView({
      parent: parent.current!,
      doc: firstText(),
      extensions: [
        lineNumbers(),
        highlightActiveLineGutter(),
        history(),
        indentOnInput(),
        bracketMatching(),
        javascript({ typescript: true }),
        syntaxHighlighting(classHighlighter),
        // Tab is not bound, so it leaves the editor.
        keymap.of([{ key: "Mod-Enter", run: () => run() }, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorState.readOnly.of(readOnly),
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) changed(state.doc.toString());
        }),
      ],
    });
    view.current = editor;
    return () => editor.destroy();
  }, [label, readOnly]);

  // A text from outside: the starter again, or another tab's edit.
  useLayoutEffect(() => {
    const { doc } = view.current!.state;
    if (text === doc.toString()) return;
    view.current!.dispatch({
      changes: { from: 0, to: doc.length, insert: text },
      annotations: isolateHistory.of("full"),
    });
  }, [text]);

  useEffect(() => {
    const editor = view.current!;
    const marks = fault?.line
      ? [{ ...rangeOf(editor, fault.line), severity: "error" as const, message: fault.message }]
      : [];
    editor.dispatch(setDiagnostics(editor.state, marks));
  }, [fault]);

  useImperativeHandle(ref, () => ({
    goTo(line) {
      const editor = view.current!;
      editor.dispatch({ selection: { anchor: rangeOf(editor, line).from }, scrollIntoView: true });
      editor.focus();
    },
  }));

  return <div ref={parent} className="code-editor" hidden={hidden} />;
}
