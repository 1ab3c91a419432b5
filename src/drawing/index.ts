// What every runtime exports for drawing.

export {
    drawArc,
    drawCircle,
    drawEllipse,
    drawRoundRect,
    fillArc,
    fillCircle,
    fillEllipse,
    fillRing,
    fillRoundRect,
} from "./shapes.js"
export { drawTestPicture } from "./test-picture.js"
