// biome-ignore-all lint/complexity/noArguments: each parameter costs a variable in each function

import type { Palette } from "../../display/palette.js"
import type canvas from "./canvas.part.js"
import type colors from "./colors.part.js"
import type inks from "./inks.part.js"

/** What drawing needs of a driver. */
interface Screen {
    readonly image: Graphics
    readonly palette: Palette
}

type Functions = Record<string, (...values: unknown[]) => unknown>

/** Draws on a driver's image, or else on the Graphics that comes first among the values. */
function draw(owner: unknown, partName: string, name: string, values: ArrayLike<unknown>): void {
    const image = owner && (owner as Screen).palette && (owner as Screen).image
    part<typeof canvas>("canvas").drawOn(
        (image || values[0]) as Graphics,
        part<Functions>(partName)[name],
        values,
        image ? 0 : 1,
    )
}

/** Adds the drawing functions to the module, and the drawing methods to the drivers' prototype. */
export function addDrawing(methods: Record<string, unknown>): void {
    // Each is both a function and a method. Written out, it takes half the variables of a closure.
    let shapes: object | undefined = {
        drawCircle(): void {
            draw(this, "circles", "drawCircle", arguments)
        },
        fillCircle(): void {
            draw(this, "circles", "fillCircle", arguments)
        },
        fillRing(): void {
            draw(this, "circles", "fillRing", arguments)
        },
        drawTestPicture(): void {
            draw(this, "circles", "drawTestPicture", arguments)
        },
        drawArc(): void {
            draw(this, "arcs", "drawArc", arguments)
        },
        fillArc(): void {
            draw(this, "arcs", "fillArc", arguments)
        },
        fillRoundArc(): void {
            draw(this, "arcs", "fillRoundArc", arguments)
        },
        drawEllipse(): void {
            draw(this, "boxes", "drawEllipse", arguments)
        },
        fillEllipse(): void {
            draw(this, "boxes", "fillEllipse", arguments)
        },
        drawRoundRect(): void {
            draw(this, "boxes", "drawRoundRect", arguments)
        },
        fillRoundRect(): void {
            draw(this, "boxes", "fillRoundRect", arguments)
        },
        fillRect(): void {
            draw(this, "lines", "fillRect", arguments)
        },
        drawLine(): void {
            draw(this, "lines", "drawLine", arguments)
        },
        fillTriangle(): void {
            draw(this, "lines", "fillTriangle", arguments)
        },
        drawRadial(): void {
            draw(this, "dials", "drawRadial", arguments)
        },
        drawLabel(): void {
            draw(this, "label", "drawLabel", arguments)
        },
    }
    Object.assign(methods, shapes)
    Object.assign(exports, shapes, {
        pointOnCircle(): unknown {
            return part<Functions>("dials").pointOnCircle.apply(undefined, arguments as never)
        },
        dialAngle(): unknown {
            return part<Functions>("dials").dialAngle.apply(undefined, arguments as never)
        },
        // There is no cache here. Code that is shared with DeviceScript may still ask for one.
        setShapeCache(): void {},
    })
    // The functions keep this scope alive.
    shapes = undefined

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
        image.setColor(
            color === undefined
                ? 0
                : part<typeof colors>("colors").colorIndex(color, image.getBPP()),
        )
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
