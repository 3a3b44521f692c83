export * from "./audit.js";
export * from "./cases.js";
export * from "./definitions.js";
export * from "./groups.js";
export * from "./money.js";
export * from "./objectives.js";
export * from "./rebalancing.js";
