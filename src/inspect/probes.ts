import { setProbe, type Probe } from "../core/probe.js";

let attached: readonly Partial<Probe>[] = [];

/** The core knows one probe. This one passes each call on to all that are attached. */
const fanOut: Probe = {
  begin: (name, entry) => attached.forEach((probe) => probe.begin?.(name, entry)),
  rollingBack: (error) => attached.forEach((probe) => probe.rollingBack?.(error)),
  end: () => attached.forEach((probe) => probe.end?.()),
  willChange: (change) => attached.forEach((probe) => probe.willChange?.(change)),
  didChange: (change) => attached.forEach((probe) => probe.didChange?.(change)),
  assigning: (...args) => attached.forEach((probe) => probe.assigning?.(...args)),
  accessed: (...args) => attached.forEach((probe) => probe.accessed?.(...args)),
  observed: (...args) => attached.forEach((probe) => probe.observed?.(...args)),
  invalidated: (atom) => attached.forEach((probe) => probe.invalidated?.(atom)),
  expiring: (cell, atom) => attached.forEach((probe) => probe.expiring?.(cell, atom)),
  willRead: (cell) => attached.forEach((probe) => probe.willRead?.(cell)),
  didRead: (cell) => attached.forEach((probe) => probe.didRead?.(cell)),
  willRun: (cell) => attached.forEach((probe) => probe.willRun?.(cell)),
  didRun: (cell) => attached.forEach((probe) => probe.didRun?.(cell)),
};

export function attach(probe: Partial<Probe>): () => void {
  attached = [...attached, probe];
  setProbe(fanOut);
  return () => {
    attached = attached.filter((other) => other !== probe);
    if (!attached.length) setProbe(undefined);
  };
}
