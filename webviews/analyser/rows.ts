import type { DecodedLane, Lane, Picture } from "../../debug-adapter/messages/panels-timing";
import { pinName } from "../../simulator/chip/pin-names";
import { BUSY } from "../../simulator/machine/signals/picture";
import type { Protocol } from "../../simulator/machine/signals/protocols";

/** analyser.css has the same heights. */
const LANE_HEIGHT = 34;
const DECODED_HEIGHT = 24;

export type Row = (Lane | DecodedLane) & { readonly top: number; readonly height: number };

export function isLane(row: Row | undefined): row is Row & Lane {
  return row !== undefined && "steps" in row;
}

/** What is decoded stands above the trace of its data line. */
export function rowsOf({ lanes, decoded }: Picture): Row[] {
  const dataPin = (protocol: Protocol): number => (protocol.kind === "I2C" ? protocol.sda : protocol.data);
  let top = 0;
  return lanes
    .flatMap((lane) => [...decoded.filter(({ protocol }) => dataPin(protocol) === lane.pin), lane])
    .map((content) => {
      const height = "steps" in content ? LANE_HEIGHT : DECODED_HEIGHT;
      top += height;
      return { ...content, top: top - height, height };
    });
}

export function describeProtocol(protocol: Protocol): string {
  if (protocol.kind === "I2C") return `I2C, SCL ${pinName(protocol.scl)}, SDA ${pinName(protocol.sda)}`;
  if (protocol.kind === "UART") {
    return `UART on ${pinName(protocol.data)}, ${protocol.baud ? `${protocol.baud} baud` : "at the chip's rate"}`;
  }
  const { sck, data, cs, mode, lsbFirst } = protocol;
  return [
    `SPI, SCK ${pinName(sck)}, data ${pinName(data)}`,
    cs === undefined ? [] : `CS ${pinName(cs)}`,
    mode === undefined ? [] : `mode ${mode}`,
    lsbFirst ? "lowest bit first" : [],
  ]
    .flat()
    .join(", ");
}

/** A lane's edges that can be told apart, and the ends of its blocks. */
export function edgesOf({ steps }: Lane): number[] {
  return steps.slice(1).map(([time]) => time);
}

export function nearest(times: readonly number[], time: number, reach: number): number | undefined {
  let best: number | undefined;
  for (const other of times) if (Math.abs(other - time) <= Math.abs((best ?? time + reach) - time)) best = other;
  return best;
}

/** The block of edges, too close to tell apart, that lies within reach of a time. */
export function blockAt({ steps }: Lane, time: number, reach: number): { from: number; to: number } | undefined {
  const index = steps.findIndex(
    ([from, state], index) => state === BUSY && from - reach <= time && time <= steps[index + 1][0] + reach,
  );
  return index < 0 ? undefined : { from: steps[index][0], to: steps[index + 1][0] };
}
