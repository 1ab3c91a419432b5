// Joins only a program that names `smoothColor`, since naming a method compiles it in.

import { ShapeDriver } from "../../../../device/drawing/shape-driver.js"
import { ask } from "./host.js"
import { unbound } from "./unbound.js"

interface ShimmedDriver {
    palette: { _inks: number }
    smoothColor(index: number, rgb: number, background?: number): number
    _smoothColor: ShimmedDriver["smoothColor"]
}

function smoothColor(this: ShimmedDriver, index: number, rgb: number, background?: number): number {
    const ink = this._smoothColor(index, rgb, background)
    ask("ink", index, this.palette._inks)
    return ink
}

const drivers = ShapeDriver.prototype as unknown as ShimmedDriver
drivers._smoothColor = unbound(drivers, "smoothColor")
drivers.smoothColor = smoothColor
