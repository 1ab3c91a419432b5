// The functions that draw. Each takes an image first. The Espruino build reads this list, and makes
// each a method of the drivers too; on the other runtimes shape-driver.ts does that.

export { drawIcon, drawLabel, drawText } from "../text/text.js"
export { drawArc, fillArc, fillRoundArc } from "./arcs.js"
export { drawEllipse, drawRoundRect, fillEllipse, fillRoundRect } from "./boxes.js"
export { drawCircle, fillCircle, fillRing } from "./circles.js"
export { drawRadial } from "./dials.js"
export { drawLine, fillRect, fillTriangle } from "./lines.js"
export { fillNeedle, fillRadial } from "./needles.js"
export { drawTestPicture } from "./test-picture.js"
