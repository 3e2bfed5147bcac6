import { html, type TemplateResult } from "lit";
import type { PinStates } from "../../debug-adapter/messages/panels-board";
import { BITS, portRow, portsOf } from "../shared/pins";

export function portsOverview(pins: PinStates): TemplateResult {
  return html`<section class="stack">
    <h2>Port pins</h2>
    <div class="card ports">
      <table class="port-table" aria-label="Port pins">
        <tr class="small">
          <td></td>
          ${BITS.map((bit) => html`<th scope="col">${bit}</th>`)}
          <td class="value"></td>
        </tr>
        ${portsOf(pins).map((port) => portRow(pins, port))}
      </table>
    </div>
  </section>`;
}
