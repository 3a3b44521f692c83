export { Rounder } from "@fairdim/model/internal";
