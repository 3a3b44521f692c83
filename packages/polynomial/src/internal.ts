// For the other @fairdim packages. Not a public interface: it changes without notice.
export { allocateWithGuarantee, guaranteeFor } from "./engine.js";
