import { emit } from "./host.js"

interface Screen {
    palette: { _inks: number }
    smoothColor(index: number): number
}

/** Reports each call of `smoothColor` that succeeds. `driver` is the prototype of any driver. */
export function watchInks(driver: Screen): void {
    let owner = driver
    while (Object.keys(owner).indexOf("smoothColor") < 0) owner = Object.getPrototypeOf(owner)
    const smoothColor = owner.smoothColor
    owner.smoothColor = function (this: Screen, ...values: [index: number]): number {
        const ink = smoothColor.apply(this, values)
        emit({ type: "ink", index: Math.round(values[0]), inks: this.palette._inks })
        return ink
    }
}
