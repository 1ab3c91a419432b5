// Measures a compiled program, and finds which sources its bytes come from.

import { resolve } from "node:path"
import { libraryPath, slashes } from "./library-files.js"
import type { Compilation, Literal, SourceFile } from "./toolchain.js"

export interface ProgramSize {
    /** Where the code ends: the header, 16 bytes a function, and the opcodes. */
    code: number
    /** The code, and the data that follows it. */
    whole: number
}

/** What one of the user's files, a package, or an area of this library adds to a program. */
export interface Part {
    name: string
    code: number
    data: number
}

interface DebugInfo {
    sources: SourceFile[]
    functions: { name: string; location?: number[] }[]
    /** Three numbers for each run of opcodes: its position in the sources, a length, and its address. The first and last are differences. */
    srcmap: number[]
}

/** Where the bytecode's header has the start of the opcodes, and then their length. */
const CODE_SECTION = 40
const FUNCTION_HEADER = 16
const PACKAGE = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/
/** This library's areas, by their paths. The first that matches counts. */
const AREAS = Object.entries({
    gauges: /gauge|prebuilt/,
    text: /text/,
    shapes: /raster|drawing/,
    drivers: /./,
})

/** The stretch of the bytecode that holds the opcodes. */
export function codeOf({ binary }: Compilation): { start: number; end: number } {
    const header = new DataView(binary.buffer, binary.byteOffset)
    const start = header.getUint32(CODE_SECTION, true)
    return { start, end: start + header.getUint32(CODE_SECTION + 4, true) }
}

export function sizeOf(compilation: Compilation): ProgramSize {
    return { code: codeOf(compilation).end, whole: compilation.binary.length }
}

export function bytesOf({ value }: Literal): number {
    return Buffer.byteLength(value)
}

/** The compiler counts positions through all of the sources, one after another. */
function locate(position: number, sources: SourceFile[]): { source: SourceFile; offset: number } {
    let [index, offset] = [0, position]
    while (offset >= sources[index].text.length) offset -= sources[index++].text.length
    return { source: sources[index], offset }
}

/** As "src/main.ts:12". */
export function placeOf({ position, sources }: Literal): string {
    const { source, offset } = locate(position, sources)
    return `${source.path}:${source.text.slice(0, offset).split("\n").length}`
}

function partName(path: string): string {
    const own = libraryPath(path)
    if (own) return `midpoint-display's ${AREAS.find(([, pattern]) => pattern.test(own))?.[0]}`
    return PACKAGE.exec(slashes(resolve(path)))?.[1] ?? path
}

/** They leave out a little: the header, names, numbers with fractions, and services' descriptions. */
export function partsOf(compilation: Compilation): Part[] {
    const { sources, functions, srcmap } = compilation.dbg as DebugInfo
    const names = new Map(sources.map(source => [source, partName(source.path)]))
    const parts = new Map([...names.values()].map(name => [name, { name, code: 0, data: 0 }]))
    const partAt = (position: number): Part =>
        parts.get(names.get(locate(position, sources).source) as string) as Part

    for (const { location } of functions) partAt(location?.[0] ?? 0).code += FUNCTION_HEADER
    for (let i = 0, position = 0; i + 3 < srcmap.length; i += 3) {
        position += srcmap[i]
        // The next run's difference in address is the length of this one.
        partAt(position).code += srcmap[i + 5]
    }
    for (const literal of compilation.literals) partAt(literal.position).data += bytesOf(literal)
    return [...parts.values()].filter(({ code, data }) => code + data > 0)
}

export function linksGauge({ dbg }: Compilation): boolean {
    const { sources, functions } = dbg as DebugInfo
    return functions.some(
        ({ name, location = [0] }) =>
            name === "Gauge" && libraryPath(locate(location[0], sources).source.path),
    )
}
