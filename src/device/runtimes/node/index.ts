// The library as Node sees it: the same drivers and shapes, for panels from midpoint-display/simulator.

export * from "../../gauge/gauge.js"
export * from "../../prebuilt/gauge.js"
export * from "./drawing/index.js"
export * from "./drivers.js"
