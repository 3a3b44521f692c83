/** Points in a leaf, and points that are sampled to choose the axis of a cut. */
const LEAF_SIZE = 8;
const SAMPLE_SIZE = 8;

type PointTest = (point: number) => boolean;

/** A k-d tree with a bounding box at every node. A point is identified by its position in the list given to `fill`. */
export class KdTree {
  /** The operations of the last `fill`, and of all queries since. */
  work = 0;
  /** The squared distance of the point that `nearest` last found. */
  distance = Infinity;
  private readonly width: number;
  private readonly scales: Float64Array;
  private count = 0;
  private order = new Int32Array(0);
  private keys = new Float64Array(0);
  /** The points, in `order`. */
  private points = new Float64Array(0);
  /** For node i, counted from 1 with children 2i and 2i + 1: low and high limits, interleaved. */
  private boxes = new Float64Array(0);
  private firstLeaf = 1;
  private found = -1;

  /** Each cut is made in the coordinate whose spread, times its `scales` entry, is largest. */
  constructor(scales: Float64Array) {
    this.width = scales.length;
    this.scales = scales;
  }

  /** Builds the tree for these points. It replaces any earlier points, and uses their memory again. */
  fill(points: Float64Array, count: number): this {
    const { width } = this;
    this.count = count;
    this.firstLeaf = 2 ** Math.max(0, Math.ceil(Math.log2(count / LEAF_SIZE)));
    if (this.order.length < count || this.boxes.length === 0) {
      this.order = new Int32Array(count);
      this.keys = new Float64Array(count);
      this.points = new Float64Array(count * width);
      this.boxes = new Float64Array(4 * this.firstLeaf * width);
    }
    for (let point = 0; point < count; point++) this.order[point] = point;
    this.build(points, 1, 0, count);
    this.work = count * (10 * width + 14 * Math.log2(2 * this.firstLeaf));
    return this;
  }

  /** Calls `visit` on the points within the limits, given as in `boxes`, until it returns true. Says whether it did. */
  within(limits: Float64Array, visit: PointTest, node = 1, start = 0, end = this.count): boolean {
    const { boxes, points, width } = this;
    this.work += 10 + width;
    for (let k = 0, at = 2 * node * width; k < 2 * width; k += 2) {
      if (boxes[at + k] > limits[k + 1] || boxes[at + k + 1] < limits[k]) return false;
    }
    if (node < this.firstLeaf) {
      const middle = (start + end) >> 1;
      return (
        this.within(limits, visit, 2 * node, start, middle) || this.within(limits, visit, 2 * node + 1, middle, end)
      );
    }
    for (let index = start; index < end; index++) {
      let k = 0;
      for (let at = index * width; k < width && points[at] >= limits[2 * k] && points[at] <= limits[2 * k + 1]; at++)
        k++;
      if (k === width && visit(this.order[index])) return true;
    }
    this.work += 80;
    return false;
  }

  /** The accepted point nearest to the target, if its squared distance is below `below`; otherwise −1. */
  nearest(target: Float64Array, below: number, accept: PointTest): number {
    this.distance = below;
    this.found = -1;
    if (this.boxDistance(target, 1) < below) this.approach(target, accept, 1, 0, this.count);
    return this.found;
  }

  private boxDistance(target: Float64Array, node: number): number {
    const { boxes, width } = this;
    let sum = 0;
    for (let k = 0, at = 2 * node * width; k < width; k++, at += 2) {
      // x + |x| is twice the positive part, without a branch that the processor would mispredict.
      const under = boxes[at] - target[k];
      const over = target[k] - boxes[at + 1];
      const gap = under + Math.abs(under) + (over + Math.abs(over));
      sum += gap * gap;
    }
    this.work += 6 + 2 * width;
    return sum / 4;
  }

  private approach(target: Float64Array, accept: PointTest, node: number, start: number, end: number): void {
    if (node < this.firstLeaf) {
      const middle = (start + end) >> 1;
      const left = this.boxDistance(target, 2 * node);
      const right = this.boxDistance(target, 2 * node + 1);
      if (left <= right && left < this.distance) this.approach(target, accept, 2 * node, start, middle);
      if (right < this.distance) this.approach(target, accept, 2 * node + 1, middle, end);
      if (left > right && left < this.distance) this.approach(target, accept, 2 * node, start, middle);
      return;
    }
    const { points, width } = this;
    for (let index = start; index < end; index++) {
      let sum = 0;
      for (let k = 0, at = index * width; k < width; k++) {
        const gap = points[at + k] - target[k];
        sum += gap * gap;
      }
      if (sum >= this.distance || !accept(this.order[index])) continue;
      this.distance = sum;
      this.found = this.order[index];
    }
    this.work += (end - start) * (2 + width);
  }

  private build(source: Float64Array, node: number, start: number, end: number): void {
    const { boxes, points, order, keys, width } = this;
    const box = 2 * node * width;
    if (node >= this.firstLeaf) {
      for (let k = 0; k < width; k++) {
        let low = Infinity;
        let high = -Infinity;
        for (let index = start; index < end; index++) {
          const value = source[order[index] * width + k];
          points[index * width + k] = value;
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
        boxes[box + 2 * k] = low;
        boxes[box + 2 * k + 1] = high;
      }
      return;
    }
    const axis = this.widestAxis(source, start, end);
    for (let index = start; index < end; index++) keys[index] = source[order[index] * width + axis];
    const middle = (start + end) >> 1;
    selectInPlace(keys, order, start, end - 1, middle);
    this.build(source, 2 * node, start, middle);
    this.build(source, 2 * node + 1, middle, end);
    for (let k = 0, left = 2 * box, right = left + 2 * width; k < 2 * width; k += 2) {
      boxes[box + k] = Math.min(boxes[left + k], boxes[right + k]);
      boxes[box + k + 1] = Math.max(boxes[left + k + 1], boxes[right + k + 1]);
    }
  }

  private widestAxis(source: Float64Array, start: number, end: number): number {
    const { order, scales, width } = this;
    const step = Math.max(1, ((end - start) / SAMPLE_SIZE) | 1);
    let axis = 0;
    let widest = -1;
    for (let k = 0; k < width; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (let index = start; index < end; index += step) {
        low = Math.min(low, source[order[index] * width + k]);
        high = Math.max(high, source[order[index] * width + k]);
      }
      if ((high - low) * scales[k] <= widest) continue;
      widest = (high - low) * scales[k];
      axis = k;
    }
    return axis;
  }
}

/** Hoare's selection: afterwards no key before `rank` exceeds any from `rank` on. `order` is permuted alike. */
function selectInPlace(keys: Float64Array, order: Int32Array, first: number, last: number, rank: number): void {
  for (let low = first, high = last; low < high; ) {
    const pivot = keys[rank];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[i] < pivot) i++;
      while (keys[j] > pivot) j--;
      if (i > j) break;
      const key = keys[i];
      const point = order[i];
      keys[i] = keys[j];
      order[i++] = order[j];
      keys[j] = key;
      order[j--] = point;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}
