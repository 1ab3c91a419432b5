// What every runtime exports for drawing.

export { formatNumber } from "../text/format-number.js"
export type { Font, Icon } from "../text/generated.js"
export { type TextOptions, textSize } from "../text/text.js"
export { ERASE } from "./colors.js"
export { dialAngle, pointOnCircle } from "./dials.js"
export * from "./shapes.js"
