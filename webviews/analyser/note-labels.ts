import { hex, hexDigits } from "../../simulator/isa/notation";
import type { Note, Protocol } from "../../simulator/machine/signals/protocols";

const CONTROLS: Partial<Record<number, string>> = { 8: "BS", 9: "TAB", 10: "LF", 13: "CR", 27: "ESC" };

/** Serial modes 2 and 3 send one after the byte. */
const NINTH_BIT = 0x100;

function byteLabels(value: number, protocol: Protocol): string[] {
  if (value & NINTH_BIT) {
    const labels = byteLabels(value - NINTH_BIT, protocol);
    return [`${labels[0]}, ninth bit 1`, ...labels.map((label) => `${label}+`)];
  }
  const character = value >= 0x20 && value < 0x7f ? String.fromCharCode(value) : undefined;
  const isText = protocol.kind === "UART";
  const name = character ? `'${character}'` : isText ? CONTROLS[value] : undefined;
  const short = isText && character ? [character] : [hex(value), hexDigits(value)];
  return name ? [`${hex(value)} ${name}`, ...short] : short;
}

/** What a note says, the fullest first. The longest that fits is drawn. */
export function labelsOf({ kind, value = 0 }: Note, protocol: Protocol): string[] {
  switch (kind) {
    case "byte":
      return byteLabels(value, protocol);
    case "address": {
      const [address, way] = [hex(value >> 1), value & 1 ? "Read" : "Write"];
      return [`${way} ${address}`, `${way[0]} ${address}`, `${way[0]}${hexDigits(value >> 1)}`, way[0]];
    }
    case "start":
      return ["START", "S"];
    case "stop":
      return ["STOP", "P"];
    case "ack":
      return ["ACK", "A"];
    case "nack":
      return ["NACK", "N"];
    case "error":
      return protocol.kind === "UART" ? [`${hex(value & 0xff)}, no stop bit`, "!"] : ["Less than a byte", "!"];
    case "many":
      return [];
  }
}
