import assert from "node:assert/strict";
import { Tempo } from "../../debug-adapter/running/tempo";

describe("the rest between slices", () => {
  function changingEvery(milliseconds: number) {
    const tempo = new Tempo();
    for (const time of [1000 - milliseconds, 1000]) tempo.changed(time);
    return tempo;
  }

  it("is a frame for motion, and longer for a slow blink", () => {
    assert.deepEqual(
      [20, 180, 500].map((gap) => changingEvery(gap).rest(1001)),
      [16, 30, 50],
    );
  });

  it("grows once the motion has ended, and is a frame again when the user acts", () => {
    const tempo = changingEvery(20);
    assert.equal(tempo.rest(2000), 50);
    tempo.touched(2000);
    assert.equal(tempo.rest(2001), 16);
  });
});
