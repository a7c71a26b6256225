import type { ReactElement } from "react";
import { Contents } from "./Contents";
import { hrefOf, lessons, pages, type Page } from "./pages";

export function Header({ current }: { current: Page | undefined }): ReactElement {
  return (
    <header className="masthead">
      <div className="masthead-content">
        <a className="brand" href="#/">
          <svg viewBox="0 0 24 24" aria-hidden="true">
            <rect width="24" height="24" rx="6" />
            <path d="M6 6l6 10 6-10M12 6v10" />
            <circle cx="12" cy="16.5" r="3" />
          </svg>
          mobx-settle
        </a>
        <nav aria-label="Course">
          <div className="shortcuts">
            <span className="eyebrow">Lessons</span>
            {pages.map((page) => (
              <a
                key={page.slug}
                className={page.number ? "lesson-link" : "app-link"}
                href={hrefOf(page)}
                aria-current={page === current ? "page" : undefined}
              >
                {page.number && <span className="nav-number">{page.number}</span>}{" "}
                <span className="nav-label">{page.label}</span>
              </a>
            ))}
          </div>
          <span className="muted place">
            {current?.number && `Lesson ${current.number} of ${lessons.length}`}
          </span>
          <Contents current={current} />
        </nav>
      </div>
    </header>
  );
}
