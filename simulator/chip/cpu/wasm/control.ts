/** Conditions, loops, branches and calls. */
import { END, I32, unsigned, type Code, type Label } from "./code";
import { int, Int, push, type Value } from "./values";

const NO_RESULT = 0x40;
const ELSE = 0x05;

function opening(bytes: Code, label?: Label): Code {
  return (enclosing) => {
    enclosing.push(label);
    return bytes;
  };
}

const closing: Code = (enclosing) => {
  enclosing.pop();
  return END;
};

const IF = opening([0x04, NO_RESULT]);
const IF_WITH_RESULT = opening([0x04, I32]);

function depthOf(label: Label): Code {
  return (enclosing) => unsigned(enclosing.length - 1 - enclosing.lastIndexOf(label));
}

export function when(condition: Int, then: Code, otherwise?: Code): Code {
  if (condition.known !== undefined) return condition.known ? then : (otherwise ?? []);
  return [condition.code, IF, then, otherwise === undefined ? [] : [ELSE, otherwise], closing];
}

export function choose(condition: Int, then: Value, otherwise: Value): Int {
  if (condition.known !== undefined) return int(condition.known ? then : otherwise);
  return new Int([condition.code, IF_WITH_RESULT, push(then), ELSE, push(otherwise), closing]);
}

/** A branch to `end` leaves it. */
export function block(end: Label, body: Code): Code {
  return [opening([0x02, NO_RESULT], end), body, closing];
}

/** A branch to `start` runs it again. */
export function loop(start: Label, body: Code): Code {
  return [opening([0x03, NO_RESULT], start), body, closing];
}

export function branch(to: Label): Code {
  return [0x0c, depthOf(to)];
}

export function branchIf(condition: Int, to: Label): Code {
  return [condition.code, 0x0d, depthOf(to)];
}

/** Returns from the function, with the value that comes before it if it gives one. */
export const leave: Code = 0x0f;

export function whileDo(condition: Int, body: Code): Code {
  const start = {};
  return loop(start, when(condition, [body, branch(start)]));
}

export interface Case {
  readonly body: Code;
}

/**
 * Goes to `table[selector]`, or past the table's end to `otherwise`. A case falls through to the next, and is itself
 * the label by which an earlier one can branch to it.
 */
export function switchOn(selector: Int, table: readonly Case[], otherwise: Label, cases: readonly Case[]): Code {
  return [
    cases.map((label) => opening([0x02, NO_RESULT], label)).reverse(),
    [selector.code, 0x0e, unsigned(table.length), table.map(depthOf), depthOf(otherwise)],
    cases.map(({ body }) => [closing, body]),
  ];
}

export function call(index: number, ...args: Value[]): Code {
  return [args.map(push), 0x10, unsigned(index)];
}
