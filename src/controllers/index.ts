// The types that every runtime exports.

export type { SH1106Options, SH1106Panel } from "./oled/sh1106.js"
export type { SSD1306Options, SSD1306Panel } from "./oled/ssd1306.js"
export type { GC9A01Options, GC9A01Panel } from "./tft/gc9a01.js"
export type { ST7735Options, ST7735Panel } from "./tft/st7735.js"
export type { ST7789Options, ST7789Panel } from "./tft/st7789.js"
