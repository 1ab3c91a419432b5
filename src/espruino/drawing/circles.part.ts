import { drawCircle, fillCircle, fillRing } from "../../drawing/circles.js"
import { type Smoothing, useSmoothing } from "../../drawing/ink-hook.js"
import { drawTestPicture } from "../../drawing/test-picture.js"
import type arcs from "./arcs.part.js"

useSmoothing({
    paintWhole(): void {
        // biome-ignore lint/complexity/noArguments: each parameter costs a variable
        part<typeof arcs>("arcs").fillArc.apply(undefined, arguments as never)
    },
} as unknown as Smoothing)

export default { drawCircle, fillCircle, fillRing, drawTestPicture }
