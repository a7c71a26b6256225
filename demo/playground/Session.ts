import { Model, field } from "mobx-settle";
import { compile } from "./compile";
import type { Entry } from "./entries";
import { MAX_LOG_LINES } from "./messages";
import type { Fault, Job, LogLine, Report, Verdict } from "./messages";
import { RunMark } from "./RunMark";

export interface Run {
  id: number;
  job: Job;
}

let runs = 0;

/** The runs of one exercise: each text is shown live in one frame, and then checked in another. */
export class Session extends Model({
  /** The run on show. It stays until the next has something to show, so that nothing flickers. */
  shown: field.ref<Run | null>(null),
  /** The run of the present text, unless that has failed. */
  current: field.ref<Run | null>(null),
  checking: field.ref<Run | null>(null),
  fault: field.ref<Fault | null>(null),
  lines: field.ref<LogLine[]>([]),
  verdicts: field.ref<Verdict[] | null>(null),
  /** The text may hang the page, so it waits to be run by hand. */
  held: false,
}) {
  private readonly mark: RunMark;
  private source = "";

  constructor(
    private readonly entry: Entry,
    private readonly onPassed: (source: string) => void,
  ) {
    super();
    this.mark = new RunMark(entry.id);
  }

  get isBusy(): boolean {
    return !!this.checking || (!!this.current && this.current !== this.shown);
  }

  /** Runs a text, unless it may be the one that hung. */
  offer(source: string): void {
    if (!this.isOwn(source) || !this.mark.isLeftOver) return this.run(source);
    this.halt(null);
    this.set({ shown: null, lines: [], held: true });
  }

  run(source: string): void {
    this.set({ held: false, lines: [] });
    this.source = source;
    const compiled = compile(source);
    if ("fault" in compiled) return this.halt(compiled.fault);
    if (this.isOwn(source)) this.mark.set();
    this.set({ current: { id: ++runs, job: compiled }, checking: null, fault: null });
  }

  hear(run: Run, report: Report): void {
    if (run === this.checking) this.hearChecks(report);
    else if (run === this.current) this.hearLive(run, report);
    else if (run === this.shown && report.type === "failed") this.shown = null;
  }

  /** A frame no longer answers. All go, since they may share its thread. */
  giveUp(): void {
    this.mark.abandon();
    this.shown = null;
    this.halt({
      message:
        "Stopped: the code no longer answers. Look for one very slow call, such as a regular expression, then press Run.",
    });
  }

  /** The page is leaving in good order. */
  leave(): void {
    this.mark.clear();
  }

  private isOwn(source: string): boolean {
    return source !== this.entry.starter && source !== this.entry.solution;
  }

  private halt(fault: Fault | null): void {
    this.set({ fault, current: null, checking: null, verdicts: null });
  }

  private hearLive(run: Run, report: Report): void {
    switch (report.type) {
      case "shown":
        this.shown = run;
        if (this.entry.exercise)
          this.checking = { id: ++runs, job: { ...run.job, exercise: this.entry.id } };
        break;
      case "log":
        this.lines = [...this.lines, ...report.lines].slice(-MAX_LOG_LINES);
        break;
      case "error":
        this.fault = report.fault;
        break;
      case "recovered":
        this.fault = null;
        break;
      case "failed":
        if (run === this.shown) this.shown = null;
        this.halt(report.fault);
    }
  }

  private hearChecks(report: Report): void {
    if (report.type === "failed") this.set({ fault: report.fault, checking: null, verdicts: null });
    if (report.type !== "verdicts") return;
    this.set({ verdicts: report.verdicts, checking: null });
    if (report.verdicts.every(({ passed }) => passed)) this.onPassed(this.source);
  }
}
