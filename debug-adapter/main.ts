import { withAddressSpace } from "../simulator/host/address-space";
import { STOP_SIGNALS } from "../simulator/host/signals";
import { Connection } from "./connection";
import { Lifecycle } from "./launch/lifecycle";

function serve(): void {
  const connection = new Connection();
  const lifecycle = new Lifecycle(connection);

  connection.register(lifecycle.handlers());
  connection.on("error", ({ body }: { body: string }) => {
    // A client that has gone is no fault.
    if (!body.includes("EPIPE")) console.error(body);
  });
  connection.start(process.stdin, process.stdout);

  process.stdin.on("end", () => lifecycle.exit()).on("error", () => lifecycle.exit());
  process.stdout.on("error", () => lifecycle.exit());
  for (const signal of STOP_SIGNALS) process.on(signal, () => lifecycle.exit());
  process.on("uncaughtException", (error) => {
    console.error(error);
    connection.send("output", {
      category: "stderr",
      output: `Lab51 stopped on a fault of its own: ${String(error)}\n`,
    });
    lifecycle.exit(1);
  });
}

void withAddressSpace(serve);
