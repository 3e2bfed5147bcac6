import { basename, dirname, resolve } from "node:path";
import { commands, Disposable, Uri, window, workspace, type TextDocumentChangeEvent } from "vscode";
import { PANEL_EVENTS } from "../../debug-adapter/messages/panels";
import { findBoardFile } from "../../simulator/host/boards";
import { activeSession, onAnyEvent } from "../debug/sessions";
import { holdsFile } from "../shared/documents";
import { asPlainText } from "../shared/notifications";
import { isBoardFile } from "./documents";

/** The board that the launch names, else the program that is running. */
export function runningSubject(): Uri | undefined {
  const { board, program, cwd } = (activeSession()?.configuration ?? {}) as Partial<Record<string, string>>;
  const file = board || program;
  return file ? Uri.file(resolve(cwd ?? dirname(program!), file)) : undefined;
}

/** A part that is added during a run does not show in the Board panel. This says why, once for each run. */
export function offerRestarts(): Disposable {
  let hasOffered = false;
  async function offer({ document, contentChanges }: TextDocumentChangeEvent): Promise<void> {
    if (hasOffered || contentChanges.length === 0 || !isBoardFile(document.uri)) return;
    const [session, subject] = [activeSession(), runningSubject()];
    const board = subject && (isBoardFile(subject) ? subject.fsPath : findBoardFile(subject.fsPath));
    if (!board || !holdsFile(document, board)) return;
    hasOffered = true;
    const message = `The running program gets the changes to ${basename(board)} when it restarts.`;
    const restart = await window.showInformationMessage(asPlainText(message), "Restart");
    if (restart && session === activeSession()) await commands.executeCommand("workbench.action.debug.restart");
  }
  return Disposable.from(
    workspace.onDidChangeTextDocument(offer),
    onAnyEvent((event) => event === PANEL_EVENTS.offer && (hasOffered = false)),
  );
}
