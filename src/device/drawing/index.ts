// What every runtime exports for drawing.

export { formatNumber } from "../text/format-number.js"
export type { Font, Icon } from "../text/generated.js"
export * from "../text/text.js"
export * from "./arcs.js"
export * from "./boxes.js"
export * from "./circles.js"
export { ERASE } from "./colors.js"
export * from "./dials.js"
export * from "./lines.js"
export * from "./needles.js"
export * from "./test-picture.js"
