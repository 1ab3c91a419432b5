import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname } from "node:path"
import { fileURLToPath } from "node:url"
import { messageOf, SimulatorError } from "./errors.js"
import { hexColor, type Picture, pictureFromPNG, pictureFromText } from "./picture.js"
import { decodeText } from "./text-file.js"

export interface SnapshotOptions {
    /** Write the file instead of comparing with it. The default is true when UPDATE_SNAPSHOTS is 1. */
    update?: boolean
}

const UPDATE_HINT = "To accept this picture, run again with UPDATE_SNAPSHOTS=1."
const MARGIN = 2

/** Throws unless the picture equals the one in a file: a PNG if its name ends in .png, else text. */
export function matchSnapshot(
    picture: Picture,
    file: string | URL,
    options: SnapshotOptions = {},
): void {
    const path = file instanceof URL ? fileURLToPath(file) : file
    const isPNG = /\.png$/i.test(path)
    if (options.update ?? process.env.UPDATE_SNAPSHOTS === "1") {
        const bytes = isPNG ? picture.toPNG() : picture.toText()
        mkdirSync(dirname(path), { recursive: true })
        writeFileSync(path, bytes)
        return
    }
    if (!existsSync(path)) throw new SimulatorError(`there is no snapshot ${path}\n${UPDATE_HINT}`)
    let expected: Picture
    try {
        const bytes = readFileSync(path)
        expected = isPNG ? pictureFromPNG(bytes) : pictureFromText(decodeText(bytes))
    } catch (error) {
        throw new SimulatorError(`cannot read the snapshot ${path}: ${messageOf(error)}`)
    }
    const difference = describeDifference(picture, expected)
    if (difference)
        throw new SimulatorError(`the picture differs from ${path}: ${difference}\n${UPDATE_HINT}`)
}

/** Where two pictures differ, with a drawing of that part; undefined if they are equal. */
function describeDifference(actual: Picture, expected: Picture): string | undefined {
    const { width, height } = actual
    if (width !== expected.width || height !== expected.height) {
        return `it is ${width}x${height}, not ${expected.width}x${expected.height}`
    }
    const wrong = [...actual.pixels.keys()].filter(i => actual.pixels[i] !== expected.pixels[i])
    if (wrong.length === 0) return undefined

    const columns = wrong.map(i => i % width)
    const firstRow = Math.floor(wrong[0] / width)
    const left = Math.max(0, Math.min(...columns) - MARGIN)
    const right = Math.min(width - 1, Math.max(...columns) + MARGIN)
    const bottom = Math.min(height - 1, Math.floor(wrong[wrong.length - 1] / width) + MARGIN)
    const lines = [
        `${wrong.length} of its pixels, first at (${columns[0]}, ${firstRow}), which is ` +
            `${hexColor(actual.pixels[wrong[0]])} for ${hexColor(expected.pixels[wrong[0]])}`,
        `x = ${left}..${right}; + is extra, - is missing, * has another colour`,
    ]
    for (let y = Math.max(0, firstRow - MARGIN); y <= bottom; y++) {
        let line = `${String(y).padStart(3)} `
        for (let x = left; x <= right; x++) line += mark(actual.pixel(x, y), expected.pixel(x, y))
        lines.push(line)
    }
    return lines.join("\n")
}

function mark(actual: number, expected: number): string {
    if (actual === expected) return actual ? "#" : "."
    return !expected ? "+" : !actual ? "-" : "*"
}
