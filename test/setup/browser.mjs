import { ensureTools, findTool } from "./tools.mjs";

/** For a headless Chromium that can reach nothing but loopback. */
async function prepare() {
  ensureTools(["chromium"]);
  const { chromium } = await import("playwright-core");
  const args = [
    "--disable-quic",
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
  ];
  return { chromium, options: { executablePath: findTool("chromium"), args } };
}

export async function launchBrowser() {
  const { chromium, options } = await prepare();
  return chromium.launch(options);
}

/** With a profile on disk Chromium keeps the scripts that it has compiled, so later pages start sooner. */
export async function launchWithProfile(folder) {
  const { chromium, options } = await prepare();
  return chromium.launchPersistentContext(folder, { ...options, permissions: ["clipboard-read", "clipboard-write"] });
}
