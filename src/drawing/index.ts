// What every runtime exports for drawing.

export * from "./arcs.js"
export * from "./boxes.js"
export * from "./circles.js"
export { ERASE } from "./colors.js"
export * from "./dials.js"
export * from "./lines.js"
export type { Font, Icon } from "./made.js"
export * from "./needles.js"
export { formatNumber } from "./numbers.js"
export * from "./test-picture.js"
export * from "./text.js"
