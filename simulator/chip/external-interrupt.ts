import { TCON } from "../isa/sfrs";
import type { ChipContext, Peripheral } from "./context";
import { INT_PINS } from "./pin-names";
import { SampledPin } from "./sampled-pin";

/** INT0 or INT1. With ITx set, a falling edge sets IEx until it is served; with ITx clear, IEx follows the pin. */
export class ExternalInterrupt implements Peripheral {
  private readonly pin: SampledPin;

  constructor(context: ChipContext, index: 0 | 1, endsPowerDown: boolean) {
    const { registers, interrupts } = context;
    const IT = 0x01 << (2 * index);
    const IE = 0x02 << (2 * index);
    const isEdgeTriggered = (): boolean => (registers.values[TCON] & IT) !== 0;
    const line = interrupts.add({
      name: `INT${index}`,
      vector: 0x03 + 0x10 * index,
      register: TCON,
      flags: IE,
      clearsItself: true,
      edgeBit: IT,
      endsPowerDown,
    });
    const sampled = (high: boolean, fell: boolean): void => {
      if (isEdgeTriggered() ? fell : !high) line.raise();
      else if (!isEdgeTriggered()) line.lower();
    };
    this.pin = new SampledPin(context, INT_PINS[index], sampled, context.memory.intSamples.subarray(index, index + 1));
    registers.watch(TCON, IT | IE, () => this.pin.resample());
  }

  reset(): void {
    this.pin.enable(true);
    this.pin.resample();
  }
}
