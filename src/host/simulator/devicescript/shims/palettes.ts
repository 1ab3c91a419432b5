// Joins only a program that names `setAt` or `smoothColor`, since naming a method compiles it in.

import { Palette } from "@devicescript/graphics"
import { ShapeDriver } from "../../../../device/drawing/shape-driver.js"
import { ask } from "./host.js"

interface ShimmedPalette extends Palette {
    _simulatorId?: number
    _setAt(index: number, color: number): void
}

interface ShimmedDriver {
    palette: ShimmedPalette
    smoothColor(index: number, rgb: number, background?: number): number
    _smoothColor: ShimmedDriver["smoothColor"]
}

let count = 0

function setAt(this: ShimmedPalette, index: number, color: number): void {
    if (this.at(index) === undefined) ask(`noSuchColor ${index} ${this.length}`)
    this._setAt(index, color)
}

function smoothColor(this: ShimmedDriver, index: number, rgb: number, background?: number): number {
    const ink = this._smoothColor(index, rgb, background)
    const palette = this.palette
    if (!palette._simulatorId) palette._simulatorId = ++count
    ask(`ink ${palette._simulatorId} ${Math.round(index)}`)
    return ink
}

/** Reading a method from its object would bind it to that object. */
function unbound<Method>(methods: object, name: string): Method {
    return Object.values(methods)[Object.keys(methods).indexOf(name)]
}

const palettes = Palette.prototype as ShimmedPalette
palettes._setAt = unbound(palettes, "setAt")
palettes.setAt = setAt

const drivers = ShapeDriver.prototype as unknown as ShimmedDriver
drivers._smoothColor = unbound(drivers, "smoothColor")
drivers.smoothColor = smoothColor
