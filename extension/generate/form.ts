import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type TextEditor, TextEditorRevealType, type Uri, ViewColumn, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { type Choices, type FromForm, GENERATE, type Generated } from "../../language-server/messages/generate";
import type { GenerateParams, ToForm } from "../../language-server/messages/generate";
import { editJson } from "../../simulator/board/editing/json-edit";
import { MOST_PARTS } from "../../simulator/board/board-file";
import { writeFileAtomically } from "../../simulator/host/files";
import { UserError } from "../../simulator/problem";
import { firstBoardFor } from "../board-editor/first-board";
import { loadWebview } from "../panels/shell";
import { applyEdit, changeText } from "../shared/documents";

async function addPart({ boardFile, entry }: NonNullable<Generated["newPart"]>, program: string): Promise<void> {
  // A place past the end of the list appends to it.
  const withPart = (text: string): string => editJson(text, [{ path: ["parts", MOST_PARTS], value: entry }]);
  if (!existsSync(dirname(boardFile))) throw new UserError("Save the program first: its board goes beside it.");
  if (!existsSync(boardFile)) return writeFileAtomically(boardFile, withPart(firstBoardFor(program)));
  const board = await workspace.openTextDocument(boardFile);
  await changeText(board, withPart(board.getText()));
  await board.save();
}

/** Opens the form beside a program. The language server works out all that it shows. */
export function openForm(client: LanguageClient, extension: Uri, editor: TextEditor, first: Choices): void {
  const { document, viewColumn } = editor;
  const panel = window.createWebviewPanel("lab51.generate", "Generate Code", ViewColumn.Beside);
  const { webview } = panel;
  let choices = first;
  let isOpen = true;
  const post = (message: ToForm): void => void (isOpen && webview.postMessage(message));

  async function refresh(): Promise<Generated> {
    const { selection } = window.visibleTextEditors.find((shown) => shown.document === document) ?? editor;
    const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    const params: GenerateParams = { ...choices, textDocument, line: selection.active.line };
    const generated = await client.sendRequest<Generated | null>(GENERATE, params);
    if (!generated) throw new UserError("The program has been closed, or is not saved on this computer.");
    post({ type: "form", fileName: basename(document.fileName), choices, form: generated.form });
    return generated;
  }

  /** The code is made afresh, since the program may have changed after the preview. */
  async function insert(): Promise<void> {
    const { version } = document;
    const { edit, newPart } = await refresh();
    if (!edit) return;
    const change = await client.protocol2CodeConverter.asWorkspaceEdit(edit);
    if (newPart) await addPart(newPart, document.fileName);
    if (document.version !== version) throw new UserError("The program has just changed. Try again.");
    await applyEdit(change);
    panel.dispose();
    const shown = await window.showTextDocument(document, viewColumn);
    const last = change.get(document.uri).at(-1);
    if (last) shown.revealRange(last.range, TextEditorRevealType.InCenter);
  }

  let queue: Promise<unknown> = Promise.resolve();
  function enqueue(task: () => Promise<unknown>): void {
    queue = queue.then(() => isOpen && task()).catch(({ message }: Error) => post({ type: "failure", message }));
  }

  webview.onDidReceiveMessage((message: FromForm) =>
    enqueue(() => {
      if (message.type !== "ready") choices = message.choices;
      return message.type === "insert" ? insert() : refresh();
    }),
  );
  // The program, its cursor and its board can change only while the form is not the active tab.
  panel.onDidChangeViewState(() => panel.active && enqueue(refresh));
  panel.onDidDispose(() => (isOpen = false));
  loadWebview(webview, extension, "generate");
}
