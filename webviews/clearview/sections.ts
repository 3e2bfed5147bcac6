import { html, nothing, type TemplateResult } from "lit";
import type { ClearViewState } from "../../debug-adapter/messages/memory-panels";
import type { PinStates } from "../../debug-adapter/messages/panels-board";
import { hex, hexDigits } from "../../simulator/isa/notation";
import { ACC, B, PORTS, PSW, SP } from "../../simulator/isa/sfrs";
import { BANK_BITS } from "../../simulator/machine/expression/places";
import type { MemoryCopy } from "../memory/memory-copy";
import { BITS, portRow, portsOf } from "../shared/pins";

/** From bit 7 down. */
const FLAGS = ["CY", "AC", "F0", "RS1", "RS0", "OV", "F1", "P"];

const marked = (changed: unknown): string => (changed ? "changed" : "");

function field(name: string, value: string, changed: unknown, title?: string): TemplateResult {
  return html`<div class="field" title=${title ?? nothing}>
    <dt>${name}</dt>
    <dd class=${marked(changed)} data-name=${name}>${value}</dd>
  </div>`;
}

function byteField(name: string, memory: MemoryCopy, address: number, changed = 0): TemplateResult {
  const byte = memory.bytes[address];
  const title = `${name} at ${hex(address)} = ${byte}, ${byte.toString(2).padStart(8, "0")}B`;
  return field(name, hexDigits(byte), changed | memory.changedBits(address), title);
}

export function program({ program: rows, pc }: ClearViewState): TemplateResult {
  const current = rows.findLastIndex(({ address }) => address <= pc);
  return html`<div class="listing mono">
    <div role="list" .style=${`--current: ${current}`}>
      ${rows.map(
        ({ address, label, bytes, text, isBlank }) =>
          html`<div role="listitem" class=${isBlank ? "blank" : ""} aria-current=${address === pc ? "step" : nothing}>
            <span class="muted">${hexDigits(address, 4)}</span>
            <span class="muted bytes">${bytes}</span>
            <span class="name" title=${label ?? nothing}>${label === undefined ? "" : `${label}:`}</span>
            <span title=${text}>${text}</span>
          </div>`,
      )}
    </div>
  </div>`;
}

export function registers(
  { pc, dataPointer, memories }: ClearViewState,
  iram: MemoryCopy,
  sfr: MemoryCopy,
): TemplateResult {
  const psw = sfr.bytes[PSW];
  const bank = psw & BANK_BITS;
  // Single bits are told apart only from one stop to the next.
  const flipped = memories.stop ? sfr.changedBits(PSW) : 0;
  const dptr = (sfr.bytes[dataPointer + 1] << 8) | sfr.bytes[dataPointer];
  return html`
    <dl class="fields">
      ${byteField("A", sfr, ACC)} ${byteField("B", sfr, B)} ${byteField("PSW", sfr, PSW)} ${byteField("SP", sfr, SP)}
      ${field("DPTR", hexDigits(dptr, 4), sfr.changedBits(dataPointer) | sfr.changedBits(dataPointer + 1))}
      ${field("PC", hexDigits(pc, 4), false)} ${field("Bank", String(bank >> 3), flipped & BANK_BITS)}
    </dl>
    <dl class="fields">${BITS.map((_, n) => byteField(`R${n}`, iram, bank + n, flipped & BANK_BITS))}</dl>
    <dl class="fields">${BITS.map((bit, at) => field(FLAGS[at], String((psw >> bit) & 1), flipped & (1 << bit)))}</dl>
  `;
}

export function sfrs(sfr: MemoryCopy): TemplateResult {
  const addresses = [...new Set(sfr.map.names.map(([, address]) => address))].sort((a, b) => a - b);
  return html`<dl class="sfr-list">${addresses.map((address) => byteField(sfr.nameAt(address)!, sfr, address))}</dl>`;
}

export function stack({ stack: entries }: ClearViewState, iram: MemoryCopy): TemplateResult {
  if (entries.length === 0) return html`<p class="muted">Empty</p>`;
  return html`<div class="entries mono" role="list" tabindex="0" aria-label="Stack, from the top">
    ${entries.map(
      ({ address, returnsTo }) =>
        html`<div role="listitem">
          <span class="muted">${hexDigits(address)}</span>
          <span class=${marked(iram.changedBits(address))}>${hexDigits(iram.bytes[address])}</span>
          ${returnsTo === undefined ? nothing : html`<span class="name" title="Returns to ${returnsTo}">↩ ${returnsTo}</span>`}
        </div>`,
    )}
  </div>`;
}

export function ports(pins: PinStates, sfr: MemoryCopy): TemplateResult {
  return html`<table class="port-table">
    ${portsOf(pins).map((port) => portRow(pins, port, marked(sfr.changedBits(PORTS[port]))))}
  </table>`;
}
