import { html, type TemplateResult } from "lit";
import type { PinStates } from "../../debug-adapter/messages/panels-board";
import { GND, maskOf, pinName, portPin, type Pin } from "../../simulator/chip/pin-names";
import { hex } from "../../simulator/isa/notation";
import "./pins.css";

/** As a datasheet draws a register. */
export const BITS = [7, 6, 5, 4, 3, 2, 1, 0];

const SIGNS = { high: "1", low: "0", floating: "Z", changing: "" };

export type Level = keyof typeof SIGNS;

function portByte(mask: number, port: number): number {
  return (mask >>> (8 * port)) & 0xff;
}

export function portsOf({ present }: PinStates): number[] {
  return [0, 1, 2, 3].filter((port) => portByte(present, port) !== 0);
}

export function levelOf({ levels, floating, busy }: PinStates, pin: Pin): Level {
  const mask = maskOf(pin);
  return busy & mask ? "changing" : floating & mask ? "floating" : levels & mask ? "high" : "low";
}

/** The port's pins in hex, with a dash for a digit that changes too fast to read. */
export function portValue({ levels, busy }: PinStates, port: number): string {
  const [high, low] = hex(portByte(levels, port));
  const changing = portByte(busy, port);
  return `${changing & 0xf0 ? "-" : high}${changing & 0x0f ? "-" : low}H`;
}

export function levelCell(name: string, level: Level): TemplateResult {
  const label = `${name} ${level}`;
  return html`<span class="level ${level}" role="img" aria-label=${label} title=${label}>
    ${level === "changing" ? html`<svg viewBox="0 0 16 10"><path d="M0 9h2V1h4v8h4V1h4v8h2" /></svg>` : SIGNS[level]}
  </span>`;
}

export function pinCell(pins: PinStates, pin: Pin): TemplateResult | undefined {
  return pins.present & maskOf(pin) ? levelCell(pinName(pin), levelOf(pins, pin)) : undefined;
}

/** A row of a `port-table`. */
export function portRow(pins: PinStates, port: number, valueClass = ""): TemplateResult {
  return html`<tr>
    <th scope="row">P${port}</th>
    ${BITS.map((bit) => html`<td>${pinCell(pins, portPin(port, bit))}</td>`)}
    <td class="mono value"><span class=${valueClass}>${portValue(pins, port)}</span></td>
  </tr>`;
}

export function pinsIn(mask: number): Pin[] {
  return Array.from({ length: GND }, (_, pin) => pin).filter((pin) => mask & maskOf(pin));
}
