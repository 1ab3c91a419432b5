// biome-ignore-all lint/complexity/noArguments: each parameter costs a variable in each function

import type { Palette } from "../../display/palette.js"
import { colorIndex } from "../../drawing/input.js"
import type canvas from "./canvas.part.js"
import type inks from "./inks.part.js"

/** What drawing needs of a driver. */
interface Screen {
    readonly image: Graphics
    readonly palette: Palette
}

type Functions = Record<string, (...values: unknown[]) => unknown>

/** Adds the drawing functions to the module, and the drawing methods to the drivers' prototype. */
export function addDrawing(methods: Record<string, unknown>): void {
    // Each part, and the shapes in it.
    for (const group of [
        "circles drawCircle fillCircle fillRing drawTestPicture",
        "arcs drawArc fillArc fillRoundArc",
        "boxes drawEllipse fillEllipse drawRoundRect fillRoundRect",
        "lines fillRect drawLine fillTriangle",
        "dials drawRadial",
        "label drawLabel",
    ]) {
        const names = group.split(" ")
        for (const name of names.slice(1)) exports[name] = methods[name] = shape(names[0], name)
    }
    Object.assign(exports, {
        pointOnCircle(): unknown {
            return part<Functions>("dials").pointOnCircle.apply(undefined, arguments as never)
        },
        dialAngle(): unknown {
            return part<Functions>("dials").dialAngle.apply(undefined, arguments as never)
        },
        // There is no cache here. Code that is shared with DeviceScript may still ask for one.
        setShapeCache(): void {},
    })

    methods.smoothColor = function (
        this: Screen,
        index: number,
        rgb: number,
        background?: number,
    ): number {
        return part<typeof inks>("inks").mixInk(this.palette, index, rgb, background)
    }

    methods.clear = function (this: Screen, color?: number): void {
        const image = this.image
        const own = image.getColor()
        image.setColor(color === undefined ? 0 : colorIndex(color, image.getBPP()))
        image.fillRect(0, 0, 511, 511).setColor(own)
    }

    // The usual arguments go straight to the native call, which costs no more than this source.
    methods.drawCircle = function (
        this: Screen,
        x: number,
        y: number,
        r: number,
        color?: number,
    ): void {
        const image = this.image
        const own = image.getColor()
        const c = color === undefined ? 1 : color
        if (
            (x << 17) >> 17 !== x ||
            (y << 17) >> 17 !== y ||
            (r & 511) !== r ||
            (c & (this.palette.length - 1)) !== c
        ) {
            ;(exports as Functions).drawCircle(image, x, y, r, c)
        } else if (c === own) image.drawCircle(x, y, r)
        else image.setColor(c).drawCircle(x, y, r).setColor(own)
    }
}

/** One function is both the module's, which takes a Graphics first, and the drivers' method. */
function shape(partName: string, name: string): unknown {
    return function (this: Screen | undefined): void {
        const isMethod = this?.image && this.palette
        part<typeof canvas>("canvas").drawOn(
            isMethod ? this.image : arguments[0],
            part<Functions>(partName)[name],
            arguments,
            isMethod ? 0 : 1,
        )
    }
}
