import type { ReactElement, ReactNode } from "react";
import { Invitation } from "./Invitation";
import { Source, type SourceFiles } from "./Source";
import "./lesson.css";

interface LessonProps {
  title: string;
  problem: ReactNode;
  takeaway: ReactNode;
  inspector: ReactNode;
  files: SourceFiles;
  /** The steps. */
  children: ReactNode;
}

export function Lesson(props: LessonProps): ReactElement {
  return (
    <>
      <header className="page-header">
        <h1>{props.title}</h1>
        <p className="lede">{props.problem}</p>
      </header>
      <div className="lesson">
        <div className="stack">
          <div className="card steps">{props.children}</div>
          <p className="takeaway">
            <strong>Remember.</strong> {props.takeaway}
          </p>
          <Invitation />
        </div>
        <div className="stack lesson-aside">
          <div>{props.inspector}</div>
          <Source files={props.files} />
        </div>
      </div>
    </>
  );
}

interface StepProps {
  /** What to do. */
  title: string;
  /** What to look for. */
  notice: ReactNode;
  children?: ReactNode;
}

export function Step({ title, notice, children }: StepProps): ReactElement {
  return (
    <section className="step stack">
      <div className="step-prompt">
        <h2>{title}</h2>
        <p className="muted">{notice}</p>
      </div>
      {children}
    </section>
  );
}
