import { useEffect, useId, useRef, useState, type ReactElement } from "react";
import { apps, hrefOf, lessons, type Page } from "./pages";

/** A button that opens the full title of every page. On a phone, it is all the navigation. */
export function Contents({ current }: { current: Page | undefined }): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  const id = useId();

  function close(): void {
    setOpen(false);
    button.current?.focus();
  }

  useEffect(() => {
    if (!isOpen) return;
    const onElsewhere = ({ target }: Event): void => {
      if (!(target instanceof Node && root.current?.contains(target))) setOpen(false);
    };
    // Not on the button, since Safari gives a clicked button no focus.
    const onKey = ({ key }: KeyboardEvent): void => {
      if (key === "Escape") close();
    };
    // Of a click in a frame, this window hears only "blur".
    const types = ["pointerdown", "focusin", "blur"];
    for (const type of types) window.addEventListener(type, onElsewhere);
    window.addEventListener("keydown", onKey);
    return () => {
      for (const type of types) window.removeEventListener(type, onElsewhere);
      window.removeEventListener("keydown", onKey);
    };
  }, [isOpen]);

  return (
    <div ref={root} className="contents">
      <button
        ref={button}
        className="button"
        aria-expanded={isOpen}
        aria-controls={isOpen ? id : undefined}
        onClick={() => setOpen(!isOpen)}
      >
        Contents
      </button>
      {isOpen && (
        <div id={id} className="card contents-panel" role="group" aria-label="Contents">
          {Object.entries({ Lessons: lessons, "Try it": apps }).map(([heading, pages]) => (
            <div key={heading}>
              <p className="eyebrow">{heading}</p>
              <ul aria-label={heading}>
                {pages.map((page) => (
                  <li key={page.slug}>
                    <a
                      href={hrefOf(page)}
                      aria-current={page === current ? "page" : undefined}
                      onClick={close}
                    >
                      {page.number && <span className="nav-number">{page.number}</span>}{" "}
                      {page.title}
                    </a>
                  </li>
                ))}
              </ul>
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
