// Reads a PNG or an SVG, whatever its file is called.

import { readFileSync } from "node:fs"
import { createRequire } from "node:module"
import { initWasm, Resvg, type ResvgRenderOptions } from "@resvg/resvg-wasm"
import { PNG } from "pngjs"
import { CommandError } from "../errors.js"
import { decodeText } from "../text-file.js"
import { checkSide } from "./format.js"
import { DEFAULT_FONT, readInput, reading } from "./input-file.js"

export interface Size {
    width: number
    height: number
}

export interface RgbaImage extends Size {
    /** Red, green, blue and opacity for each pixel. */
    data: Uint8Array
}

const PNG_SIGNATURE = "\x89PNG"
/** A larger PNG takes seconds and hundreds of megabytes to unpack. */
const MAX_MEGAPIXELS = 25
const SVG_TAG = /(<(?:\w+:)?svg)(?=[\s>])([^>]*)/
/** The "xlink" of xlink:href, and its like in other attributes and in tags. */
const NAME_PREFIX = /(?<=[<\s])(?!xml)[A-Za-z][\w-]*(?=:[\w-]+[\s=/>])/g
/** By prefix. Any other is an editor's own, and the renderer ignores what is in it. */
const NAMESPACES = new Map([
    ["", "http://www.w3.org/2000/svg"],
    ["svg", "http://www.w3.org/2000/svg"],
    ["xlink", "http://www.w3.org/1999/xlink"],
])

let rendererLoaded: Promise<void> | undefined

/** An SVG is drawn with `size` as its longer side. A PNG comes as it is. */
export async function readImage(path: string, size?: number): Promise<RgbaImage> {
    const bytes = readInput(path)
    if (bytes.toString("latin1", 0, 4) === PNG_SIGNATURE)
        return reading(path, () => readPng(path, bytes, size))
    // Without its comments, which may mention an <svg> tag.
    const text = decodeText(bytes)
        .replace(/<!--.*?-->/gs, "")
        .trim()
    if (!text.startsWith("<") || !SVG_TAG.test(text))
        throw new CommandError(`${path} is not an SVG or PNG picture`)
    const wasm = createRequire(import.meta.url).resolve("@resvg/resvg-wasm/index_bg.wasm")
    rendererLoaded ??= initWasm(readFileSync(wasm))
    await rendererLoaded
    return reading(path, () => drawSvg(path, standalone(text), size))
}

/** The icon's size, for a picture's own and the longer side that was asked for. */
export function scaledSize(path: string, { width, height }: Size, size?: number): Size {
    const longer = Math.max(width, height)
    checkSide(`the longer side of ${path}`, size ?? Math.round(longer))
    const scaled = (side: number): number =>
        Math.max(1, Math.round((side * (size ?? longer)) / longer))
    return { width: scaled(width), height: scaled(height) }
}

function readPng(path: string, bytes: Buffer, size?: number): RgbaImage {
    const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)]
    if (width * height > MAX_MEGAPIXELS * 1e6)
        throw new CommandError(
            `${path} is ${width}x${height}, and the limit is ${MAX_MEGAPIXELS} megapixels`,
        )
    scaledSize(path, { width, height }, size)
    // Some programs leave bytes after the last chunk and its checksum, which pngjs refuses.
    const lastChunk = bytes.lastIndexOf("IEND")
    if (lastChunk < 0) throw new Error("its end is missing")
    return PNG.sync.read(bytes.subarray(0, lastChunk + 8))
}

/** An SVG from a web page declares no namespaces, and may take its size from the text around it. */
function standalone(svg: string): string {
    const prefixes = new Set(svg.match(NAME_PREFIX))
    return svg.replace(SVG_TAG, (_, name: string, attributes: string) => {
        const declarations = ["", ...prefixes]
            .map(prefix => [prefix ? `xmlns:${prefix}` : "xmlns", NAMESPACES.get(prefix)])
            .filter(([key]) => !new RegExp(`\\s${key}\\s*=`).test(attributes))
            .map(([key, namespace = "urn:unknown"]) => ` ${key}="${namespace}"`)
        const sized = /\sviewBox\s*=/.test(attributes)
            ? attributes.replace(/\s(width|height)\s*=\s*["']([\d.]+(r?em|%)|auto)["']/g, "")
            : attributes
        return name + declarations.join("") + sized
    })
}

function drawSvg(path: string, svg: string, size?: number): RgbaImage {
    const fontBuffers = /<(\w+:)?text\b/.test(svg) ? [readFileSync(DEFAULT_FONT)] : []
    const options: ResvgRenderOptions = { font: { fontBuffers }, dpi: 96 }
    const { width, height } = scaledSize(path, new Resvg(svg, options), size)
    const fitTo = {
        mode: width >= height ? "width" : "height",
        value: Math.max(width, height),
    } as const
    const image = new Resvg(svg, { ...options, fitTo }).render()
    // The renderer gives each colour multiplied by its opacity.
    const data = image.pixels.map((value, i, all) =>
        i % 4 === 3 ? value : Math.round((255 * value) / (all[i | 3] || 1)),
    )
    return { width: image.width, height: image.height, data }
}
