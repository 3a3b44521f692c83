/** One lot goes from one agent to another, and `back`, unless it is `NONE`, goes the other way. */
export interface Move {
  lot: number;
  back: number;
  from: number;
  to: number;
}
