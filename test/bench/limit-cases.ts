/** For each limit, a project that is at it (`past` is 0) or one past it (`past` is 1). */
const MB = 1024 * 1024;

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const source = (text, others = {}) => ({ "main.asm": text, ...others });
const board = (text) => source("SJMP $\n", { "main.board.json": text });
const tests = (steps) => source("SJMP $\n", { "main.lab51.json": JSON.stringify({ tests: [{ name: "t", steps }] }) });
const brackets = (depth) => `${"(".repeat(depth)}1${")".repeat(depth)}`;
const padded = (text, line, size) => (text + line.repeat(Math.ceil(size / line.length))).slice(0, size);

export const CASES = [
  ["16 MB of source", /16 MB/, (past) => source(padded("SJMP $\n", `;${"-".repeat(78)}\n`, 16 * MB + past))],
  [
    "16 MB of hex",
    /16 MB/,
    (past) => ({ "main.hex": `${":0200000080FE80\n".repeat(MB - 1)}:00000001FF`.padEnd(16 * MB + past) }),
  ],
  ["16 MB of board", /16 MB/, (past) => board(padded("{}", `//${"-".repeat(77)}\n`, 16 * MB + past - 2) + "  ")],
  [
    "1,000,000 lines",
    /1,000,000/,
    (past) => source(`SJMP $\n${times(999_999 + past, (n) => `L${n} EQU 1\n`).join("")}`),
  ],
  [
    "1,000,000 repeated lines",
    /1,000,000/,
    (past) => source(`SJMP $\nN SET 0\nREPT ${999_995 + past}\nN SET N XOR 1\nENDM\n`),
  ],
  [
    "a repeat that its counter ends",
    /1,000,000/,
    (past) =>
      source(`SJMP $\nN SET 0\nREPT 0FFFFFFFH\nN SET N+1\nIF N = ${past ? "N+1" : 60_000}\nEXITM\nENDIF\nENDM\n`),
  ],
  [
    "64 levels of includes",
    /64 levels/,
    (past) => {
      const includes = times(64 + past, (n) => [`${n}.inc`, n === 0 ? "SJMP $" : `$INCLUDE(${n - 1}.inc)`]);
      return source(`$INCLUDE(${63 + past}.inc)`, Object.fromEntries(includes));
    },
  ],
  [
    "64 levels of macros",
    /64 levels/,
    (past) => source(`M MACRO N\nIF N\nM %N-1\nENDIF\nENDM\nM ${63 + past}\nSJMP $`),
  ],
  ["256 levels in an operand", /256 levels/, (past) => source(`SJMP $\nDB ${brackets(256 + past)}`)],
  ["256 levels in a test's expression", /256 levels/, (past) => tests([{ expect: brackets(256 + past) }])],
  [
    "256 parts",
    /256 parts/,
    (past) => board(JSON.stringify({ parts: times(256 + past, (n) => ({ id: `a${n}`, type: "led", pin: "P1.0" })) })),
  ],
  ["100,000 steps", /100,?000 steps/, (past) => tests(times(100_000 + past, () => ({ run: "2cycles" })))],
] as const;

/** No board or test file is this deep, so at the limit the refusal has another cause. */
export const WRONG_EITHER_WAY = [
  ["256 levels of JSON", /256 levels/, (past) => board(`${"[".repeat(256 + past)}${"]".repeat(256 + past)}`)],
  [
    "16 MB of numbers as a board",
    /16 MB/,
    (past) => board(`{"parts":[${"1,".repeat(8 * MB - 6)}]}${" ".repeat(past)}`),
  ],
  ["16 MB of faulty lines", /16 MB/, (past) => source(padded("", "MOV A,B,C,D,E,F,G\n", 16 * MB + past))],
] as const;
