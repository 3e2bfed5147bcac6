import * as fs from "node:fs";
import * as path from "node:path";
import { fileError, pathKey, writeFileAtomically } from "../host/files";
import { loadSuite, type Suite } from "../host/firmware-tests";
import { Coverage } from "../machine/coverage";
import { quote } from "../machine/firmware-tests/wording";
import { FileError, UserError } from "../problem";
import { findPrograms, findTestFiles, isProgram } from "./test-finder";
import { markAll } from "./test-marking";
import { jsonOutput, listOutput, tableOutput } from "./test-output";
import { formatCsv, formatJunit, formatLcov } from "./test-reports";
import { passedIn, runSuite, shownProblem, type Run } from "./test-run";

export interface TestOptions {
  readonly programs?: readonly string[];
  readonly name: readonly string[];
  readonly junit?: string;
  readonly lcov?: string;
  readonly csv?: string;
  readonly coverage?: boolean;
  readonly json?: boolean;
}

/** Refuses a bad place for a report before the tests have taken their time. */
function prepareReports(files: readonly string[]): void {
  for (const [index, file] of files.entries()) {
    if (isProgram(file) || /\.(inc|(lab51|board)\.json)$/i.test(file)) {
      throw fileError(file, "A report would replace this file. Give the report a name of its own.");
    }
    if (files.slice(0, index).some((other) => pathKey(other) === pathKey(file))) {
      throw fileError(file, "Two reports cannot go to one file.");
    }
    try {
      fs.mkdirSync(path.dirname(path.resolve(file)), { recursive: true });
    } catch {
      throw fileError(file, "Cannot make its folder.");
    }
  }
}

function loadOrFail(file: string): Suite | Run {
  try {
    const suite = loadSuite(file);
    for (const warning of suite.warnings) console.error(shownProblem(warning));
    return suite;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return { file, names: [], results: [], problems: [...error.problems], isUnusable: true };
  }
}

function checkNames(wanted: readonly string[], suites: readonly (Suite | Run)[]): void {
  const mayHave = (name: string): boolean =>
    suites.some((suite) => !("tests" in suite) || suite.tests.tests.some((test) => test.name === name));
  const unknown = wanted.find((name) => !mayHave(name));
  if (unknown !== undefined) throw new UserError(`There is no test ${quote(unknown)}.`);
}

/** Among many programs, one that is unusable or lacks a label is at fault itself. The test is when all agree. */
function exitCodeOf(runs: readonly Run[], isMarking: boolean): number {
  const isFaulty = ({ results }: Run): boolean => results.some(({ failure }) => failure && "fault" in failure);
  const isBad = (run: Run): boolean => run.isUnusable || isFaulty(run);
  const tested = runs.filter(({ results }) => results.length > 0);
  if (isMarking ? tested.length > 0 && tested.every(isFaulty) : runs.some(isBad)) return 2;
  return runs.every((run) => passedIn(run) === run.names.length) ? 0 : 1;
}

/** `lab51 test`. Gives the exit code. */
export async function test(places: readonly string[], options: TestOptions): Promise<number> {
  const { junit, lcov, csv, name } = options;
  const files = findTestFiles(places.length > 0 ? places : ["."]);
  const programs = options.programs && findPrograms(options.programs);
  if (files.length > 1 && (programs || csv !== undefined)) {
    throw new UserError(`${programs ? "--programs" : "--csv"} takes one test file, but there are ${files.length}.`);
  }
  prepareReports([junit, lcov, csv].filter((file) => file !== undefined));
  const suites = files.map(loadOrFail);
  checkNames(name, suites);

  const coverage = options.coverage || lcov !== undefined ? new Coverage() : undefined;
  const isMarking = programs !== undefined && "tests" in suites[0];
  const output = options.json ? jsonOutput() : isMarking ? tableOutput(programs.length) : listOutput();
  const runs: Run[] = [];
  for (const suite of suites) {
    if (!("tests" in suite)) {
      runs.push(suite);
      output.ended?.(suite);
    } else if (programs) runs.push(...(await markAll(suite, programs, output, { name, coverage })));
    else {
      const run = await runSuite(suite, suite.programFile, output, { name, coverage });
      if (run.names.length > 0) runs.push(run);
    }
  }
  if (coverage && options.coverage) output.covered(coverage.files());
  output.finished(runs);

  const isWritten = [
    writeReport(junit, () => formatJunit(runs, isMarking)),
    writeReport(lcov, () => formatLcov(coverage!.files())),
    writeReport(runs[0].program === undefined ? undefined : csv, () => formatCsv(runs)),
  ].every(Boolean);
  return isWritten ? exitCodeOf(runs, isMarking) : 2;
}

/** One report that cannot be written, such as a CSV file that is open in Excel, does not cost the others. */
function writeReport(file: string | undefined, compose: () => string): boolean {
  try {
    if (file !== undefined) writeFileAtomically(file, compose());
    return true;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    for (const problem of error.problems) console.error(shownProblem(problem));
    return false;
  }
}
