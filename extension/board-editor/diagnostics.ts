import { Disposable, workspace, type TextDocument } from "vscode";
import { inspectBoard } from "../../simulator/board/editing/inspect";
import { JsonProblems } from "../shared/json-problems";
import { isBoardFile } from "./documents";

/** Checks the open board files as they change. */
export function watchBoards(): Disposable {
  const problems = new JsonProblems("lab51-board");
  const check = (document: TextDocument): void => {
    // Source control keeps older versions open under schemes of its own.
    if (document.uri.scheme !== "file" || !isBoardFile(document.uri)) return;
    problems.set(document.uri, inspectBoard(document.getText(), document.fileName).problems);
  };
  workspace.textDocuments.forEach(check);
  return Disposable.from(
    problems,
    workspace.onDidOpenTextDocument(check),
    workspace.onDidChangeTextDocument(({ document }) => check(document)),
    workspace.onDidCloseTextDocument(({ uri }) => problems.delete(uri)),
  );
}
