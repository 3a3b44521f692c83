export { makeDistinct } from "@fairdim/model/internal";
