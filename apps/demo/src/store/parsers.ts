export { readSource } from "@fairdim/io";
