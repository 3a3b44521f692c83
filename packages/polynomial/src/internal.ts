// For the other @fairdim packages. Not a public interface: it changes without notice.
export { allocateWithGuarantee, decideByAlgorithm, guaranteeFor, guaranteesFor } from "./engine.js";
