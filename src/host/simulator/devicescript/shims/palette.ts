// Joins only a program that names `setAt`, since naming a method compiles it in.

import { Palette } from "../../../../device/runtimes/devicescript/graphics.js"
import { ask } from "./host.js"
import { unbound } from "./unbound.js"

interface ShimmedPalette extends Palette {
    _setAt(index: number, color: number): void
}

function setAt(this: ShimmedPalette, index: number, color: number): void {
    if (this.at(index) === undefined) ask("noSuchColor", index, this.length)
    this._setAt(index, color)
}

const palettes = Palette.prototype as ShimmedPalette
palettes._setAt = unbound(palettes, "setAt")
palettes.setAt = setAt
