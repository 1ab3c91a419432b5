import { drawEllipse, drawRoundRect, fillEllipse, fillRoundRect } from "../../drawing/boxes.js"

export default { drawEllipse, fillEllipse, drawRoundRect, fillRoundRect }
