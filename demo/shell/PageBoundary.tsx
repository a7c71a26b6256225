import { Component, type ReactNode } from "react";

interface State {
  failure?: string;
}

/** Keeps the navigation usable when a page fails to load, or a reader's edit breaks it. */
export class PageBoundary extends Component<{ children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { failure: String(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="dead-end">
        <h1>This page could not be shown</h1>
        <p className="notice bad" role="alert">
          {this.state.failure}
        </p>
        <button className="button primary" onClick={() => window.location.reload()}>
          Reload
        </button>
      </div>
    );
  }
}
