import type { Assembly } from "../../simulator/assembler/assembly";
import type { Board } from "../../simulator/board/board";
import { formatFrequency } from "../../simulator/board/units";
import { findPieces } from "../generators/markers";
import type { Warning } from "./warning";

/** As the header of a routine gives it. */
const STATED_CLOCK = /^\s*; \w+: .*(?:at|for a clock of) ([\d.]+ [kM]Hz)\.$/;

/** Finds delays, periods and baud rates that were worked out for another clock than the board's. */
export function checkDriverClocks({ statements }: Assembly, { hz }: Board): Warning[] {
  const clock = formatFrequency(hz);
  return findPieces(statements).flatMap(({ options, statements }): Warning | [] => {
    const header = statements.find(({ written }) => STATED_CLOCK.test(written));
    const stated = header && STATED_CLOCK.exec(header.written)![1];
    if (!header || stated === clock || /cycles$/i.test(options.time ?? options.period ?? "")) return [];
    return {
      file: header.file,
      line: header.line,
      code: "driver-clock",
      message:
        `This was generated for ${stated}, but the board runs at ${clock}, so its timing is off. ` +
        "Delete the driver and generate it again, or correct its numbers and this comment.",
    };
  });
}
