// The library as Node sees it: the same drivers and shapes, for panels from midpoint-display/simulator.

export * from "../controllers/index.js"
export * from "./drawing/index.js"
export { type Bus, GC9A01, SH1106, SSD1306, ST7735, ST7789 } from "./drivers.js"
