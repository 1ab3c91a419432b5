// The library as Node sees it: the same drivers and shapes, for panels from midpoint-display/simulator.

export type { SSD1306Options, SSD1306Panel } from "../controllers/ssd1306.js"
export type { ST7735Options, ST7735Panel } from "../controllers/st7735.js"
export * from "./drawing/index.js"
export { type Bus, SSD1306, ST7735 } from "./drivers.js"
