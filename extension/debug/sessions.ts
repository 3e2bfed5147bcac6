import * as vscode from "vscode";
import { DEBUG_TYPE, type DebugEvents, type DebugRequests } from "../../debug-adapter/messages/debug";

export function activeSession(): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === DEBUG_TYPE ? session : undefined;
}

/** Where a session's file dialogs open. */
export function homeOf(session?: vscode.DebugSession): vscode.Uri | undefined {
  return (session?.workspaceFolder ?? vscode.workspace.workspaceFolders?.[0])?.uri;
}

export async function request<Command extends keyof DebugRequests>(
  session: vscode.DebugSession,
  command: Command,
  args: DebugRequests[Command][0],
): Promise<DebugRequests[Command][1]> {
  return (await session.customRequest(command, args)) as DebugRequests[Command][1];
}

/** Listens on the wire, so that it hears at once, and also hears a session that is starting, failing or ending. */
export function onAnyEvent(
  listener: (event: string, body: unknown, session: vscode.DebugSession) => unknown,
): vscode.Disposable {
  return vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
    createDebugAdapterTracker: (session) => ({
      onDidSendMessage: ({ event, body }: { event?: string; body?: unknown }) =>
        event && listener(event, body, session),
    }),
  });
}

export function onEvent<Name extends keyof DebugEvents>(
  name: Name,
  listener: (body: DebugEvents[Name], session: vscode.DebugSession) => unknown,
): vscode.Disposable {
  return onAnyEvent((event, body, session) => event === name && listener(body as DebugEvents[Name], session));
}
