import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { dirname, extname } from "node:path"
import { fileURLToPath } from "node:url"
import { messageOf, SimulatorError } from "../../errors.js"
import { decodeText } from "../../text-file.js"
import { backgroundOf, hexColor, type Picture, pictureFromPNG, pictureFromText } from "./picture.js"

export interface SnapshotOptions {
    /** Write the file instead of comparing with it. The default is true when UPDATE_SNAPSHOTS is 1. */
    update?: boolean
}

const UPDATE_HINT = "To accept this picture, run again with UPDATE_SNAPSHOTS=1."
const MARGIN = 2
/** A drawing larger than an OLED would push the rest of the message off the terminal. */
const MAX_COLUMNS = 128
const MAX_ROWS = 64

/**
 * Throws unless the picture equals the one in a file: a PNG if its name ends in .png, else text.
 * A picture that differs is saved beside the file, with ".actual" before the extension.
 */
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
        removeActual(path)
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
    if (!difference) {
        removeActual(path)
        return
    }
    const lines = [
        `the picture differs from ${path}: ${difference}`,
        saveActual(picture, path, isPNG),
    ]
    throw new SimulatorError([...lines, UPDATE_HINT].join("\n"))
}

function actualPath(path: string): string {
    const extension = extname(path)
    return `${path.slice(0, path.length - extension.length)}.actual${extension}`
}

/** Says what came of it. A failure here must not hide the difference. */
function saveActual(picture: Picture, path: string, isPNG: boolean): string {
    try {
        writeFileSync(actualPath(path), isPNG ? picture.toPNG() : picture.toText())
        return `The actual picture is in ${actualPath(path)}`
    } catch (error) {
        return `The actual picture could not be saved: ${messageOf(error)}`
    }
}

function removeActual(path: string): void {
    try {
        rmSync(actualPath(path))
    } catch {
        // There is none, or the folder is read-only; the snapshot matches all the same.
    }
}

/** Where two pictures differ, with a drawing of that part if it is small; undefined if they are equal. */
function describeDifference(actual: Picture, expected: Picture): string | undefined {
    const { width, height } = actual
    if (width !== expected.width || height !== expected.height) {
        return `it is ${width}x${height}, not ${expected.width}x${expected.height}`
    }
    const wrong = [...actual.pixels.keys()].filter(i => actual.pixels[i] !== expected.pixels[i])
    if (wrong.length === 0) return undefined

    const background = backgroundOf(expected)
    const columns = [...new Set(wrong.map(i => i % width))]
    const firstRow = Math.floor(wrong[0] / width)
    const left = Math.max(0, Math.min(...columns) - MARGIN)
    const right = Math.min(width - 1, Math.max(...columns) + MARGIN)
    const bottom = Math.min(height - 1, Math.floor(wrong[wrong.length - 1] / width) + MARGIN)
    const top = Math.max(0, firstRow - MARGIN)
    const summary =
        `${wrong.length} of its pixels, first at (${columns[0]}, ${firstRow}), which is ` +
        `${hexColor(actual.pixels[wrong[0]])} for ${hexColor(expected.pixels[wrong[0]])}`
    if (right - left >= MAX_COLUMNS || bottom - top >= MAX_ROWS)
        return `${summary}\nAll are within x = ${left}..${right}, y = ${top}..${bottom}`

    const lines = [summary, `x = ${left}..${right}; + is extra, - is missing, * has another colour`]
    for (let y = top; y <= bottom; y++) {
        let line = `${String(y).padStart(3)} `
        for (let x = left; x <= right; x++)
            line += mark(actual.pixel(x, y), expected.pixel(x, y), background)
        lines.push(line)
    }
    return lines.join("\n")
}

function mark(actual: number, expected: number, background: number): string {
    if (actual === expected) return actual === background ? "." : "#"
    return expected === background ? "+" : actual === background ? "-" : "*"
}
