import assert from "node:assert/strict";
import { inspectBoard } from "../../../../simulator/board/editing/inspect";
import { newPart } from "../../../../simulator/board/editing/new-part";
import { PART_TYPES } from "../../../../simulator/board/part-catalogue";

const PALETTE = PART_TYPES.flatMap((type) => type.presets.map((preset) => ({ type, preset })));

/** The entries for some parts of the palette, added one after another to a board that must stay free of problems. */
function add(chip, ...titles) {
  const parts = [];
  const inspect = () => inspectBoard(JSON.stringify({ chip, parts }), "");
  for (const title of titles) {
    const { type, preset } = PALETTE.find((item) => item.preset.title === title);
    parts.push(
      newPart(
        type,
        preset,
        inspect().reading.board,
        parts.map(({ id }) => id),
      ),
    );
    assert.deepEqual(inspect().problems, [], title);
  }
  return parts;
}

describe("a new part", () => {
  it("is sound on a large chip and on a small one, whatever it is", () => {
    for (const chip of ["AT89S8252", "AT89C2051"]) {
      for (const { type, preset } of PALETTE)
        if (type.name !== "spi-terminal" || chip === "AT89S8252") add(chip, preset.title);
    }
  });

  it("gets a name of its own and free pins, and leaves whole ports whole", () => {
    assert.deepEqual(add("8051", "LED", "8 LEDs", "LED", "8 DIP switches"), [
      { id: "led", type: "led", pin: "P1.0" },
      { id: "leds", type: "leds", pins: "P2" },
      { id: "led2", type: "led", pin: "P1.1" },
      { id: "switches", type: "switches", pins: "P0" },
    ]);
  });

  it("stays off port 3 while there is room elsewhere, also beside a key on INT0", () => {
    const { board } = inspectBoard('{ "parts": [{ "id": "key", "type": "button", "pin": "P3.2" }] }', "").reading;
    const { type, preset } = PALETTE.find((item) => item.preset.title === "LCD 16x2, 4-bit");
    const { data, rs, e } = newPart(type, preset, board, []);
    assert.deepEqual([...data, rs, e], ["P1.0", "P1.1", "P1.2", "P1.3", "P1.4", "P1.5"]);
  });

  it("takes the serial port's pins last, and then shares", () => {
    const pins = add("AT89C2051", ...Array(16).fill("LED")).map(({ pin }) => pin);
    assert.deepEqual([new Set(pins).size, pins.slice(13, 15)], [15, ["P3.0", "P3.1"]]);
  });

  it("joins the bus that is there, at a free address", () => {
    const parts = add("8051", "LED", "AT24C04", "AT24C02");
    assert.deepEqual(
      parts.slice(1).map(({ scl, sda, address }) => [scl, sda, address]),
      [
        ["P1.1", "P1.2", undefined],
        ["P1.1", "P1.2", 2],
      ],
    );
  });
});
