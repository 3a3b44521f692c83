// Shared by the @fairdim packages, which are released together. Not a public interface: it changes without notice.
export { ilpEngine } from "./ilp.js";
export { type Minimum, minimiseByIlp } from "./minimise.js";
export { satEngine } from "./sat.js";
export { ilpSize, satSize } from "./size.js";
