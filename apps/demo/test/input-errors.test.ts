import { InputError } from "@fairdim/model";
import { noHolders, setting } from "@fairdim/model/internal";
import { expose, wrap } from "comlink";
import { expect, test } from "vitest";
import "../src/workers/input-errors.js";

test("an error from a worker keeps its class and code, and names controls", async () => {
  const { port1, port2 } = new MessageChannel();
  const fail = (isInput) => {
    throw isInput ? noHolders(setting("maxMoves")) : new RangeError("Other.");
  };
  expose(fail, port1);
  const [input, other] = await Promise.all(
    [true, false].map((isInput) => wrap(port2)(isInput).catch((error) => error)),
  );
  port1.close();
  expect(input).toBeInstanceOf(InputError);
  expect(input.code).toBe("missingSetting");
  expect(input.message).not.toMatch(/maxMoves|rules\.|--/);
  expect(other).toMatchObject({ name: "RangeError", message: "Other." });
});
