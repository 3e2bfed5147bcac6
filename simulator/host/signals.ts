/** The ways in which a user ends a command. Windows sends SIGHUP when the console is closed. */
export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
