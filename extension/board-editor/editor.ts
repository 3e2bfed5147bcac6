import { basename } from "node:path";
import { commands, workspace, type TextDocument, type Uri, type WebviewPanel } from "vscode";
import { loadWebview } from "../panels/shell";
import { changeText } from "../shared/documents";
import { loadBoardInto, saveBoardAs } from "./board-commands";
import { showText } from "./documents";
import type { FromEditor, ToEditor } from "../messages/board-editor";
import { catalogue, edit, stateOf } from "./model";

/** Joins a form to a document. The text is the only state, so saving and undo are VS Code's own. */
export function openBoardEditor(document: TextDocument, panel: WebviewPanel, extension: Uri): void {
  const post = (message: ToEditor): void => void panel.webview.postMessage(message);
  const postState = (): void =>
    post({
      type: "state",
      state: stateOf(document.getText(), basename(document.fileName)),
      isSaved: !document.isDirty,
    });

  async function receive(message: FromEditor): Promise<void> {
    switch (message.type) {
      case "ready":
        post({ type: "catalogue", catalogue: catalogue() });
        return postState();
      case "undo":
      case "redo":
        return commands.executeCommand(message.type);
      case "show-text":
        return showText(document.uri, message.line);
      case "save":
        return void (await document.save());
      case "save-as":
        return saveBoardAs(document.uri);
      case "load":
        return loadBoardInto(document.uri);
      default: {
        const { text, added } = edit(document.getText(), message);
        await changeText(document, text);
        if (added !== undefined) post({ type: "added", part: added });
      }
    }
  }

  // Each gesture must see the text that the one before has left, but none waits for a dialog to close.
  let queue = Promise.resolve();
  panel.webview.onDidReceiveMessage((message: FromEditor) => {
    const done = queue
      .then(() => receive(message))
      .catch((error: Error) => {
        postState();
        post({ type: "refusal", message: error.message });
      });
    if (message.type !== "save-as" && message.type !== "load") queue = done;
  });
  const changes = workspace.onDidChangeTextDocument((event) => {
    if (event.document === document) postState();
  });
  panel.onDidDispose(() => void changes.dispose());
  loadWebview(panel.webview, extension, "board-editor");
}
