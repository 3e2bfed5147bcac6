import { MEMORY_PAGES } from "../memory";
import { HOST_FUNCTIONS } from "./core-interface";
import { Datapath } from "./datapath";
import { dispatcher } from "./dispatcher";
import { interpret } from "./interpreter";
import { poll } from "./polling";
import { encodeModule } from "./wasm/module";
import { readWired, writeWired } from "./wired";

/** The core as WebAssembly, its functions in the order of CORE_FUNCTIONS. The build puts the results in its place. */
export function coreBinary(traced: boolean): Uint8Array<ArrayBuffer> {
  const cpu = new Datapath(traced);
  return encodeModule(MEMORY_PAGES, HOST_FUNCTIONS, [
    readWired(),
    writeWired(traced),
    poll(cpu),
    interpret(cpu),
    dispatcher(),
  ]);
}
