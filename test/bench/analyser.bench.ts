/** The logic analyser's page in Chromium, fed by the real adapter code, while the user pans over a million edges. */
import { join } from "node:path";
import { PANEL_EVENTS, PANEL_REQUESTS } from "../../debug-adapter/messages/panels";
import { panelHandlers } from "../../debug-adapter/panels";
import { pageHtml } from "../../extension/panels/page";
import { instrumented } from "../debug-adapter/panels/timing-support";
import { launchBrowser } from "../setup/browser.mjs";

/** Port 1 counts, a step in 4 cycles. Each step has two edges on average, and is one entry of the trace. */
const SOURCE = "AGAIN: INC P1\nNOP\nSJMP AGAIN\nEND";
import { verdict } from "./verdict";

const LEAST_FRAMES = 30;
const STEPS = 1_000_000;
const ROUND_MS = 3000;
const WEBVIEWS = join(__dirname, "../../dist/webviews");

const megabytes = (bytes: number) => `${Math.round(bytes / 2 ** 20)} MB`;

async function main() {
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport: { width: 1400, height: 600 } });
  const { engine, simulation } = instrumented(SOURCE);
  const post = (message) =>
    page.evaluate((text) => postMessage(JSON.parse(text), "*"), JSON.stringify(message)).catch(() => {});
  let [offer, latest, pictures] = [undefined, undefined, 0];
  simulation.send = (event, body) => {
    if (event === PANEL_EVENTS.offer) offer = body;
    if (event !== PANEL_EVENTS.update) return;
    latest = body.state;
    post({ type: "update", update: body });
  };
  const handlers = panelHandlers(simulation);
  await page.exposeFunction("toHost", async ({ type, gesture }) => {
    if (type === "ready") await post({ type: "session", offer, ended: false, settings: {} });
    if (type === "drawn") pictures++;
    handlers[PANEL_REQUESTS[type === "ready" ? "show" : type]]({ panel: "analyser", gesture });
  });
  await page.addInitScript("window.acquireVsCodeApi = () => ({ postMessage: (message) => window.toHost(message) })");
  await page.route("**/*", (route) => {
    const { pathname, origin } = new URL(route.request().url());
    if (pathname !== "/") return route.fulfill({ path: join(WEBVIEWS, pathname) });
    return route.fulfill({
      contentType: "text/html",
      body: pageHtml({ origin, script: "/analyser.js", styles: "/analyser.css" }),
    });
  });

  async function settle() {
    do await page.waitForTimeout(100);
    while (!latest?.isComplete);
  }

  /** Pans to and fro by a few pixels in every frame. */
  async function measure(what: string) {
    await settle();
    pictures = 0;
    const frames = await page.evaluate(`(async () => {
      const canvas = document.querySelector(".rows canvas");
      let frames = 0;
      for (const end = performance.now() + ${ROUND_MS}; performance.now() < end; frames++) {
        canvas.dispatchEvent(new WheelEvent("wheel", { deltaX: frames % 40 < 20 ? 3 : -3 }));
        await new Promise(requestAnimationFrame);
      }
      return frames;
    })()`);
    const rate = (count) => ((1000 * count) / ROUND_MS).toFixed(0);
    const heap = await page.evaluate(() => performance.memory.usedJSHeapSize);
    const memory = `adapter ${megabytes(process.memoryUsage().rss - before)} more than at first, page heap ${megabytes(heap)}`;
    verdict(
      `${what}: ${rate(frames)} frames a second, ${rate(pictures)} with new data; ${memory}`,
      +rate(frames) >= LEAST_FRAMES,
    );
  }

  const press = async (key: string, times = 1) => {
    for (let count = 0; count < times; count++) await page.locator(".scope").press(key);
  };

  engine.runFor(4 * STEPS);
  const before = process.memoryUsage().rss;
  await page.goto("http://localhost/");
  const opened = performance.now();
  await settle();
  console.log(
    `Replaying ${STEPS.toLocaleString("en")} port changes on opening: ${Math.round(performance.now() - opened)} ms`,
  );
  await press("Home");
  await measure("All of them in view");
  await press("+", 10);
  await measure("Zoomed in, with every column in use");
  engine.runFor(36 * STEPS);
  simulation.emit("advanced");
  await settle();
  await press("Home");
  await measure("A run ten times as long in view");
  await browser.close();
}

main();
