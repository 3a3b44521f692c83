import { Random } from "@fairdim/model/internal";
import type { AllocationCounter } from "./allocation-counter.js";

/** Steps in the shortest climb, for each value. A third of the climbs are twice as long or more, a ninth four times, and so on. */
const STEPS_PER_VALUE = 100;
const MOST_DOUBLINGS = 6;
/** A step that multiplies the count by f > 1 is kept with probability f^(−1/temperature). */
const COLDEST = 0.03;
const WARMEST = 0.15;

/**
 * One run of stochastic hill climbing. From random values, it makes small changes that lower the number of fair
 * allocations until none is left or its steps run out. It depends only on the seed and its number, so it can be sharded.
 */
export class Climb {
  /** The fewest fair allocations so far. At 0 the counter holds the instance sought. Infinite if time ran out at once. */
  fewest: number;
  private stepsLeft: number;
  private current: number;
  private readonly counter: AllocationCounter;
  private readonly random: Random;
  private readonly top: number;
  private readonly temperature: number;

  constructor(counter: AllocationCounter, maxValue: number, seed: number, number: number) {
    const random = new Random(seed, number);
    const { values, shape } = counter;
    this.counter = counter;
    this.random = random;
    // No one setting suits every shape, so each climb draws its own range of values, temperature and length.
    this.top = Math.min(maxValue, Math.floor(2 * maxValue ** random.next()));
    this.temperature = COLDEST * (WARMEST / COLDEST) ** random.next();
    let doublings = 0;
    while (doublings < MOST_DOUBLINGS && random.below(3) === 0) doublings++;
    this.stepsLeft = STEPS_PER_VALUE * values.length * 2 ** doublings;
    for (let at = 0; at < values.length; at++) values[at] = random.below(2) * random.between(1, this.top);
    for (let column = 0; column < values.length / shape.items; column++) counter.refresh(column);
    this.fewest = this.current = counter.count();
  }

  get over(): boolean {
    return this.fewest === 0 || this.fewest === Infinity || this.stepsLeft === 0;
  }

  /** Changes one or two values of a column, or swaps two, and keeps the change unless the count grows too much. */
  step(): void {
    const { counter, random } = this;
    const { values } = counter;
    const { items } = counter.shape;
    this.stepsLeft--;
    const column = random.below(values.length / items);
    const [a, b] = [column * items + random.below(items), column * items + random.below(items)];
    const [wasA, wasB] = [values[a], values[b]];
    const move = random.below(4);
    if (move === 0) [values[a], values[b]] = [wasB, wasA];
    else values[a] = this.changed(wasA);
    if (move === 1) values[b] = this.changed(wasB);
    if (values[a] === wasA && values[b] === wasB) return;
    counter.refresh(column);
    // Drawing the threshold first lets the count stop as soon as it passes it.
    const tolerated = Math.floor(this.current * (1 - random.next()) ** -this.temperature);
    const count = counter.count(tolerated);
    if (count <= tolerated) {
      this.current = count;
      this.fewest = Math.min(this.fewest, count);
    } else {
      [values[a], values[b]] = [wasA, wasB];
      counter.refresh(column);
    }
  }

  private changed(value: number): number {
    const { random, top } = this;
    const kind = random.below(4);
    if (kind === 0) return 0;
    if (kind === 1) return random.between(1, top);
    const stride = random.between(1, Math.ceil(top / 8));
    return kind === 2 ? Math.min(top, value + stride) : Math.max(0, value - stride);
  }
}
