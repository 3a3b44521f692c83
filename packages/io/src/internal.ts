// Shared with the fairdim command and app, which are released together. Not a public interface: it changes without notice.
export { decodeText } from "./files/encoding.js";
export { tooLarge } from "./files/limits.js";
export { columnLetters } from "./source.js";
export { grouped, listed, percent } from "./wording.js";
