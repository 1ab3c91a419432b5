// biome-ignore-all lint/complexity/noArguments: each parameter costs a variable in each function

import type { Palette } from "../../display/palette.js"
import { colorIndex } from "../../drawing/input.js"
import type shapes from "./shapes.part.js"

/** What drawing needs of a driver. */
interface Screen {
    readonly image: Graphics
    readonly palette: Palette
}

type ShapeName = Exclude<keyof typeof shapes, "drawOn">

function draw(name: string, image: Graphics, values: ArrayLike<unknown>, first: number): void {
    const loaded = part<typeof shapes>("shapes")
    loaded.drawOn(image, loaded[name as ShapeName], values, first)
}

/** Adds the drawing functions to the module, and the drawing methods to the drivers' prototype. */
export function addDrawing(methods: Record<string, unknown>): void {
    for (const name of "drawArc drawCircle drawEllipse drawRoundRect fillArc fillCircle fillEllipse fillRing fillRoundRect drawTestPicture".split(
        " ",
    ))
        addShape(methods, name)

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
            draw("drawCircle", image, [x, y, r, c], 0)
        } else if (c === own) image.drawCircle(x, y, r)
        else image.setColor(c).drawCircle(x, y, r).setColor(own)
    }
}

function addShape(methods: Record<string, unknown>, name: string): void {
    exports[name] = function (graphics: Graphics): void {
        draw(name, graphics, arguments, 1)
    }
    methods[name] = function (this: Screen): void {
        draw(name, this.image, arguments, 0)
    }
}
