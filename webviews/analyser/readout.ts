import { html, nothing, type TemplateResult } from "lit";
import type { Arrival } from "../../debug-adapter/messages/panels-timing";
import { pinName } from "../../simulator/chip/pin-names";
import { counted } from "../shared/logs";
import { duration, frequency, moment } from "../shared/quantities";
import type { Pointing } from "./pointing";

export function cursorReadout({ cursors }: Pointing, secondsPerCycle: number): TemplateResult {
  const [a, b] = cursors;
  if (a === undefined && b === undefined) {
    return html`<span class="muted">Click the ruler, or Shift+click an edge, to measure.</span>`;
  }
  const cycles = a === undefined || b === undefined ? undefined : Math.abs(Math.floor(a) - Math.floor(b));
  const place = (time: number | undefined, index: number): unknown =>
    time === undefined
      ? nothing
      : html`<span><b class="badge blue">${"AB"[index]}</b> ${moment(time, secondsPerCycle)}</span>`;
  return html`${cursors.map(place)}
  ${cycles === undefined ? nothing : html`<strong class="between">${interval(cycles, secondsPerCycle)}</strong>`}`;
}

function interval(cycles: number, secondsPerCycle: number): string {
  const seconds = cycles * secondsPerCycle;
  if (cycles === 0) return "Within one cycle";
  return `${duration(seconds, 6)} · ${counted(cycles, "cycle")} · ${frequency(seconds)}`;
}

export function arrivalText({ pin, time, cause, place }: Arrival, secondsPerCycle: number): string {
  const edge = `The edge on ${pinName(pin)} at ${moment(time, secondsPerCycle)}`;
  if (cause === "instruction") return `${edge} is made by ${place}, which runs next.`;
  if (cause === "device") return `${edge} comes from a timer, a serial port or a part, during ${place}.`;
  return `${edge} comes from something that you did, just after ${place}.`;
}
