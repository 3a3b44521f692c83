/** A binary heap of nodes by distance, for Dijkstra's method. A node may be in it several times. */
export class NodeQueue {
  private readonly nodes: number[] = [];
  private readonly distances: number[] = [];
  size = 0;

  push(node: number, distance: number): void {
    let at = this.size++;
    for (; at > 0 && this.distances[(at - 1) >> 1] > distance; at = (at - 1) >> 1) this.copy((at - 1) >> 1, at);
    this.nodes[at] = node;
    this.distances[at] = distance;
  }

  /** Takes out the nearest node. */
  pop(): number {
    const { distances } = this;
    const [nearest, last] = [this.nodes[0], --this.size];
    let at = 0;
    for (let child = 1; child < last; at = child, child = 2 * at + 1) {
      if (distances[child + 1] < distances[child]) child++;
      if (distances[child] >= distances[last]) break;
      this.copy(child, at);
    }
    this.copy(last, at);
    return nearest;
  }

  private copy(from: number, to: number): void {
    this.nodes[to] = this.nodes[from];
    this.distances[to] = this.distances[from];
  }
}
