import { Suspense, useEffect, useRef, type ReactElement } from "react";
import { Header } from "./Header";
import { NotFound } from "./NotFound";
import { PageBoundary } from "./PageBoundary";
import { Pager } from "./Pager";
import { pages } from "./pages";
import { useSlug } from "./useSlug";
import "./shell.css";

export function App(): ReactElement {
  const slug = useSlug();
  const page = pages.find((candidate) => candidate.slug === slug);
  const title = page?.title ?? "Page not found";
  const main = useRef<HTMLElement>(null);
  const shownSlug = useRef(slug);

  useEffect(() => {
    document.title = `${title} · mobx-settle`;
  }, [title]);

  // A change of hash loads no document, so do what a load would: start at the top.
  useEffect(() => {
    if (shownSlug.current === slug) return;
    shownSlug.current = slug;
    main.current?.focus({ preventScroll: true });
    document.documentElement.scrollTop = 0;
  }, [slug]);

  return (
    <div className="shell">
      <button className="button skip" onClick={() => main.current?.focus()}>
        Skip to content
      </button>
      <Header current={page} />
      <main ref={main} tabIndex={-1} aria-label={title}>
        <PageBoundary key={slug}>
          <Suspense fallback={<p className="muted loading">Loading…</p>}>
            {page ? <page.Component /> : <NotFound />}
          </Suspense>
        </PageBoundary>
      </main>
      {page && <Pager current={page} />}
    </div>
  );
}
