import {
    drawArc,
    drawCircle,
    drawEllipse,
    drawRoundRect,
    drawTestPicture,
    fillArc,
    fillCircle,
    fillEllipse,
    fillRing,
    fillRoundRect,
} from "../../drawing/index.js"
import { drawOn } from "./canvas.js"

export default {
    drawOn,
    drawArc,
    drawCircle,
    drawEllipse,
    drawRoundRect,
    fillArc,
    fillCircle,
    fillEllipse,
    fillRing,
    fillRoundRect,
    drawTestPicture,
}
