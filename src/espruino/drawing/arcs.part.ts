import { drawArc, fillArc, fillRoundArc } from "../../drawing/arcs.js"
import { type Smoothing, useSmoothing } from "../../drawing/ink-hook.js"
import { paintSmoothArc } from "../../drawing/layers.js"
import type inks from "./inks.part.js"

useSmoothing({
    paintArc: paintSmoothArc,
    paintLayers: (image, arc, layer) => part<typeof inks>("inks").paintStrengths(image, arc, layer),
} as Smoothing)

export default { drawArc, fillArc, fillRoundArc }
