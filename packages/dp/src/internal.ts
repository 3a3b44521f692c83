// For the other @fairdim packages. Not a public interface: it changes without notice.
export { decide as dpEngine } from "./engine.js";
