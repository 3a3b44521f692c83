// Saved work is cells already, so the parsers of files are loaded on demand, through this module.
export { readSource } from "@fairdim/io";
