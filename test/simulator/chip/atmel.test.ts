/** Expected values are from Atmel's datasheet for each chip. */
import assert from "node:assert/strict";
import { CHIPS, featuresOf, findChip } from "../../../simulator/chip/catalogue";
import { boot } from "../../support/boot";

const on = (chip: string, lines: string, more = {}) =>
  boot(`${lines.replaceAll(" | ", "\n")}\ndone: SJMP done`, { chip, clock: "12MHz", ...more });

describe("chip catalogue", () => {
  it("has each chip's program memory and RAM", () => {
    assert.deepEqual(Object.fromEntries(CHIPS.map(({ name, romSize, ramSize }) => [name, [romSize / 1024, ramSize]])), {
      8031: [0, 128],
      8032: [0, 256],
      8051: [4, 128],
      8052: [8, 256],
      AT89C1051: [1, 64],
      AT89C2051: [2, 128],
      AT89C4051: [4, 128],
      AT89C51: [4, 128],
      AT89C52: [8, 256],
      AT89C55: [20, 256],
      AT89S51: [4, 128],
      AT89S52: [8, 256],
      AT89S53: [12, 256],
      AT89S8252: [8, 256],
    });
  });

  for (const { name } of CHIPS) {
    it(`runs timer 0's interrupt on the ${name}`, () => {
      const machine = on(name, "SJMP go | ORG 0BH | INC R7 | RETI | go: MOV TMOD,#2 | MOV IE,#82H | SETB TR0");
      assert.equal(machine.runFor(10 * 256 + 50).read(7), 10);
    });
  }

  it("lists features", () => {
    assert.deepEqual(featuresOf(findChip("at89c1051")), [
      "1 KB program",
      "64 B RAM",
      "15 I/O lines",
      "1 timer",
      "comparator",
    ]);
  });

  it("refuses a program that the chip cannot hold", () => {
    assert.throws(() => on("AT89C2051", "ORG 800H"), /byte at 0800H.*AT89C2051 holds 2 KB/);
  });

  it("never sets the TF1 that the AT89C1051 lacks", () => {
    const machine = on("AT89C1051", "MOV TMOD,#3 | SETB TR1 | DJNZ R7,$ | SETB TR0 | CLR TF0");
    assert.equal(machine.runFor(1000).read("TCON") & 0x80, 0);
  });

  it("gives the AT89C1051 three interrupts, and neither timer 1 nor a serial port", () => {
    const machine = on("AT89C1051", "MOV TMOD,#20H | SETB TR1 | MOV SBUF,A").runFor(1000);
    assert.deepEqual(
      machine.chip.interrupts.lines.map(({ source }) => source.vector),
      [0x03, 0x0b, 0x13],
    );
    assert.deepEqual([machine.read("TCON"), machine.peek("direct", 0x98)], [0x40, 0]);
  });

  it("sets POF at power-on, and keeps it as it is through a reset", () => {
    const machine = on("AT89S52", "ANL PCON,#0EFH");
    machine.apply({ kind: "reset" });
    assert.equal(machine.read("PCON"), 0x10);
    machine.runFor(10).apply({ kind: "reset" });
    assert.equal(machine.read("PCON"), 0);
  });
});

describe("second data pointer", () => {
  for (const [chip, select] of [
    ["AT89S51", "INC AUXR1"],
    ["AT89S8252", "XRL WMCON,#4"],
  ]) {
    it(`is what DPTR means after ${select}`, () => {
      const ram = { externalRam: { size: "64KB" } };
      const machine = on(
        chip,
        `MOV DPTR,#1234H | ${select} | MOV DPTR,#56FFH | INC DPTR | DEC A | MOVX @DPTR,A | ${select} | INC DPTR`,
        ram,
      );
      machine.runTo("done");
      assert.deepEqual(
        ["DPH", "DPL", "DP1H", "DP1L"].map((name) => machine.read(name)),
        [0x12, 0x35, 0x57, 0x00],
      );
      assert.equal(machine.peek("xram", 0x5700), 0xff);
    });
  }
});

describe("watchdog", () => {
  const FEED = "MOV WDTRST,#1EH | MOV WDTRST,#0E1H";
  const starts = (chip: string, lines: string, time) => on(chip, `INC 30H | ${lines}`).runFor(time).read(0x30);

  it("resets an AT89S52 16383 cycles after it was fed", () => {
    assert.deepEqual([starts("AT89S52", FEED, 5 + 16_382), starts("AT89S52", FEED, 5 + 16_386)], [1, 2]);
  });

  it("stays off without the whole sequence, and quiet while fed", () => {
    assert.equal(starts("AT89S51", "MOV WDTRST,#0E1H | MOV WDTRST,#1EH", "1s"), 1);
    assert.equal(starts("AT89S51", `again: ${FEED} | DJNZ R7,$ | SJMP again`, "1s"), 1);
  });

  it("counts in idle unless WDIDLE is set", () => {
    assert.equal(starts("AT89S52", `${FEED} | ORL PCON,#1`, "20ms"), 2);
    assert.equal(starts("AT89S52", `MOV AUXR,#10H | ${FEED} | ORL PCON,#1`, "20ms"), 1);
  });

  it("resets an AT89S8252 after the prescaler's period", () => {
    assert.deepEqual(
      ["15ms", "17ms"].map((time) => starts("AT89S8252", "MOV WMCON,#01H", time)),
      [1, 2],
    );
    assert.deepEqual(
      ["2047ms", "2049ms"].map((time) => starts("AT89S53", "MOV WCON,#0E1H", time)),
      [1, 2],
    );
    assert.equal(starts("AT89S8252", "MOV WMCON,#01H | again: ORL WMCON,#2 | DJNZ R7,$ | SJMP again", "1s"), 1);
  });

  it("warns when it bites", () => {
    assert.deepEqual(on("AT89S52", FEED).runFor("20ms").warningCodes(), ["watchdog-reset"]);
  });
});

describe("comparator", () => {
  it("reads 1 on P3.6 while P1.0 is above P1.1, whatever the latch", () => {
    const machine = on("AT89C2051", "CLR P3.6").runTo("done");
    const compare = (ain0: number, ain1: number) => {
      machine.chip.pins.analog.setVoltage(8, ain0);
      machine.chip.pins.analog.setVoltage(9, ain1);
      return machine.read("P3") & 0x40;
    };
    assert.deepEqual([compare(2.6, 2.5), compare(2.4, 2.5), compare(0.2, 0.1)], [0x40, 0, 0x40]);
  });

  it("compares logic levels too", () => {
    assert.deepEqual(
      ["P1.0", "P1.1"].map((pin) => on("AT89C4051", `CLR ${pin}`).runFor(5).read("P3") & 0x40),
      [0, 0x40],
    );
  });
});

describe("on-chip EEPROM", () => {
  const WRITE = "MOV DPTR,#7FFH | MOV A,#5AH | MOVX @DPTR,A";
  const ram = { externalRam: { size: "64KB" } };

  it("takes 2.5 ms for a byte, with RDY/BSY low and the top bit read inverted", () => {
    const machine = on("AT89S8252", `MOV WMCON,#18H | ${WRITE} | written: MOVX A,@DPTR`, ram).runTo("written");
    const start = machine.cycles;
    machine.run(start + 2498);
    assert.deepEqual([machine.read("ACC"), machine.read("WMCON")], [0xda, 0x18]);
    machine.run(start + 2500);
    assert.deepEqual(
      [machine.read("WMCON"), machine.chip.eeprom.peek(0x7ff), machine.peek("xram", 0x7ff)],
      [0x1a, 0x5a, 0],
    );
  });

  it("ignores a write without EEMWE, says so, and reads as erased", () => {
    const machine = on("AT89S8252", `MOV WMCON,#08H | ${WRITE} | MOVX A,@DPTR`).runTo("done");
    assert.deepEqual([machine.read("ACC"), machine.warningCodes()], [0xff, ["eeprom-write-disabled"]]);
  });

  it("forgives a read of another byte during a write, and warns", () => {
    const machine = on("AT89S8252", `MOV WMCON,#18H | ${WRITE} | MOV DPTR,#0 | MOVX A,@DPTR`).runTo("done");
    assert.deepEqual([machine.read("ACC"), machine.warningCodes()], [0xff, ["eeprom-busy"]]);
  });

  it("leaves MOVX to the bus without EEMEN, and always with @R0", () => {
    const machine = on("AT89S8252", `MOV WMCON,#10H | ${WRITE} | MOV WMCON,#18H | MOV P2,#0 | MOVX @R0,A`, ram).runTo(
      "done",
    );
    assert.deepEqual(
      [machine.peek("xram", 0x7ff), machine.peek("xram", 0), machine.chip.eeprom.peek(0)],
      [0x5a, 0x5a, 0xff],
    );
  });

  it("outlives a reset", () => {
    const machine = on("AT89S8252", `MOV WMCON,#18H | ${WRITE}`).runFor("3ms");
    machine.apply({ kind: "reset" });
    assert.equal(machine.chip.eeprom.peek(0x7ff), 0x5a);
  });
});

describe("on-chip SPI", () => {
  const WAIT = "wait: MOV A,SPSR | JNB ACC.7,wait";

  /** The levels of MOSI at each rising or falling edge of SCK. */
  function sampled(machine, edge: 0 | 1) {
    const bits = [];
    machine.chip.pins.observe((levels) => ((levels >> 15) & 1) === edge && bits.push((levels >> 13) & 1), 1 << 15);
    machine.runTo("done");
    return bits.join("");
  }

  for (const [spcr, edge, bits] of [
    ["50H", 1, "11000101"],
    ["54H", 0, "11000101"],
    ["58H", 0, "11000101"],
    ["5CH", 1, "11000101"],
    ["70H", 1, "10100011"],
  ] as const) {
    it(`sends C5H as master with SPCR ${spcr}`, () => {
      assert.equal(
        sampled(on("AT89S8252", `MOV SPCR,#${spcr} | go: MOV SPDR,#0C5H | ${WAIT}`).runTo("go"), edge),
        bits,
      );
    });
  }

  it("divides the oscillator by 4, 16, 64 or 128", () => {
    const cycles = [0, 1, 2, 3].map((rate) => {
      const machine = on("AT89S53", `MOV SPCR,#${0x50 + rate} | MOV SPDR,A`).runTo("done");
      const [start, edges] = [machine.cycles, machine.recordEdges("P1.7")];
      machine.runFor(100);
      return edges[15][0] - start;
    });
    assert.deepEqual(
      cycles,
      [4, 16, 64, 128].map((divisor) => Math.ceil((8 * divisor) / 12)),
    );
  });

  it("reads MISO, and clears SPIF only by SPSR and then SPDR", () => {
    const machine = on(
      "AT89S53",
      `MOV SPCR,#50H | MOV SPDR,#0FFH | MUL AB | MOV R1,SPDR | MOV R2,SPSR | MOV R3,SPDR | MOV R4,SPSR`,
    );
    machine.force("P1.6", 0).runTo("done");
    assert.deepEqual(
      [1, 2, 3, 4].map((n) => machine.read(n)),
      [0, 0x80, 0, 0],
    );
  });

  it("sets WCOL for a write during an exchange, and ignores the byte", () => {
    const machine = on("AT89S53", `MOV SPCR,#53H | go: MOV SPDR,#0 | MOV SPDR,#0FFH | ${WAIT}`).runTo("go");
    assert.deepEqual([sampled(machine, 1), machine.read("SPSR")], ["00000000", 0xc0]);
  });

  it("interrupts through the serial vector only with SPIE", () => {
    const served = (spcr: string) =>
      on(
        "AT89S53",
        `SJMP go | ORG 23H | MOV A,SPSR | MOV A,SPDR | INC R7 | RETI | go: MOV IE,#90H | MOV SPCR,#${spcr} | MOV SPDR,A`,
      )
        .runFor(100)
        .read(7);
    assert.deepEqual([served("0D0H"), served("50H")], [1, 0]);
  });

  for (const spcr of ["40H", "44H", "48H", "4CH", "64H"]) {
    it(`exchanges bytes with the SPI terminal as slave with SPCR ${spcr}`, () => {
      const machine = on(
        "AT89S8252",
        `MOV SPCR,#${spcr} | MOV SPDR,#0A6H | ${WAIT} | MOV A,SPDR | INC A | MOV SPDR,A | SJMP wait`,
      );
      machine.apply({ kind: "spi", bytes: [0x31, 0x80, 0] });
      const { exchanges } = machine.runFor("10ms").spiTerminal.view();
      assert.deepEqual(
        exchanges.map(({ sent, received }) => [sent, received]),
        [
          [0x31, 0xa6],
          [0x80, 0x32],
          [0, 0x81],
        ],
      );
    });
  }
});
