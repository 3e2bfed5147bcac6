import { ensureTools, findTool } from "./tools.mjs";

/** A headless Chromium that can reach nothing but loopback. */
export async function launchBrowser() {
  ensureTools(["chromium"]);
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: findTool("chromium"),
    args: [
      "--disable-quic",
      "--disable-background-networking",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    ],
  });
}
