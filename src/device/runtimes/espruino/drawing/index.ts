import type { Palette } from "../../../display/palette.js"
import { colorIndex, ERASE } from "../../../drawing/colors.js"
import { findColor, findInk, mixInk, resetColors } from "../../../drawing/inks.js"
import type { Icon } from "../../../text/generated.js"

/** What drawing needs of a driver. */
interface Screen {
    readonly image: Graphics
    readonly palette: Palette
}

type Functions = Record<string, (...values: unknown[]) => unknown>

/** The build fills this in from drawing/shapes.ts. Each works as a function, and as a driver's method. */
declare let shapes: Functions | undefined

/** Adds the drawing functions to the module, and the drawing methods to the drivers' prototype. */
export function addDrawing(methods: Record<string, unknown>): void {
    Object.assign(exports, shapes)
    Object.assign(methods, shapes)
    // The list itself would take variables for good.
    shapes = undefined
    // There is no cache here. Code that is shared with DeviceScript may still ask for one.
    Object.assign(exports, { ERASE, setShapeCache(): void {} })

    methods.smoothColor = function (
        this: Screen,
        index: number,
        rgb: number,
        background?: number,
    ): number {
        return mixInk(this.palette, index, rgb, background)
    }

    methods.ink = function (this: Screen, rgb: number, background?: number, name?: string): number {
        return findInk(this.palette, rgb, background, name)
    }

    methods.color = function (this: Screen, rgb: number, name?: string): number {
        return findColor(this.palette, rgb, name)
    }

    methods.resetPalette = function (this: Screen): void {
        resetColors(this.palette)
    }

    methods.drawIcon = function (
        this: Screen,
        icon: Icon,
        x: number,
        y: number,
        color?: number,
    ): void {
        ;(exports as Functions).drawIcon(this.image, icon, x, y, color, this)
    }

    methods.clear = function (this: Screen, color?: number): void {
        const image = this.image
        const own = image.getColor()
        image._setIndex(color === undefined ? 0 : colorIndex(color, { bpp: image.getBPP() }))
        image.fillRect(0, 0, 511, 511)._setIndex(own)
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
        else image._setIndex(c).drawCircle(x, y, r)._setIndex(own)
    }
}
