/** What the JSON parser and the schemas find, in the user's terms. */
import { type ParseErrorCode, printParseErrorCode } from "jsonc-parser";
import type * as z from "zod";

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'This is not JSON. Names and text go in straight double quotes, as in "P1.0".',
  PropertyNameExpected: "A name in double quotes is missing here.",
  ValueExpected: "A value is missing here.",
  ColonExpected: "A colon is missing here.",
  CommaExpected: "A comma is missing before this.",
  CloseBraceExpected: "A closing } is missing.",
  CloseBracketExpected: "A closing ] is missing.",
  EndOfFileExpected: "There is more text after the closing brace.",
  UnexpectedEndOfComment: "This comment has no closing */.",
  UnexpectedEndOfString: "This text has no closing quote.",
  InvalidEscapeCharacter: "A backslash in text is written twice, as \\\\.",
};

const KINDS: Record<string, string> = {
  string: "text in quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list in [ ]",
  object: "an object in { }",
};

export function describeSyntaxError(error: ParseErrorCode): string {
  return SYNTAX_ERRORS[printParseErrorCode(error)] ?? "This is not a valid JSON value.";
}

/** Undefined leaves the schema's own message. */
export function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  const last = issue.path?.at(-1);
  const subject = typeof last === "string" ? JSON.stringify(last) : "This";
  if (issue.input === undefined) return `${subject} is missing.`;
  switch (issue.code) {
    case "invalid_type":
      return `${subject} must be ${KINDS[issue.expected] ?? issue.expected}.`;
    case "invalid_value":
      return `${subject} must be ${issue.values.map((value) => JSON.stringify(value)).join(" or ")}.`;
    case "unrecognized_keys": {
      const names = Object.keys((issue.inst as z.ZodObject).shape).filter((name) => name !== "$schema");
      return `The settings are ${names.join(", ")}.`;
    }
    case "too_small":
    case "too_big": {
      const bound = issue.code === "too_small" ? `at least ${issue.minimum}` : `at most ${issue.maximum}`;
      if (issue.origin === "string" && issue.minimum === 1) return `${subject} must not be empty.`;
      if (issue.origin === "array") return `${subject} must have ${bound} entries.`;
      return issue.origin === "string" ? `${subject} must have ${bound} characters.` : `${subject} must be ${bound}.`;
    }
    default:
      return undefined;
  }
}
