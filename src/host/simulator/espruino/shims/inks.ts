import { emit } from "./host.js"

interface Screen {
    _simulatorPalette?: number
    smoothColor(index: number): number
}

let palettes = 0

/** Reports each call of `smoothColor` that succeeds. `driver` is the prototype of any driver. */
export function watchInks(driver: Screen): void {
    let owner = driver
    while (Object.keys(owner).indexOf("smoothColor") < 0) owner = Object.getPrototypeOf(owner)
    const smoothColor = owner.smoothColor
    owner.smoothColor = function (this: Screen, ...values: [index: number]): number {
        const ink = smoothColor.apply(this, values)
        this._simulatorPalette = this._simulatorPalette || ++palettes
        emit({ type: "ink", palette: this._simulatorPalette, index: Math.round(values[0]) })
        return ink
    }
}
