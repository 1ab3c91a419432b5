// What build, sim and flash do with a program before they use it.

import { existsSync, readFileSync } from "node:fs"
import { relative } from "node:path"
import { type Face, findFaces } from "../faces.js"
import { programFiles } from "../program-files.js"
import { decodeText } from "../text-file.js"
import { findEscapeWarnings } from "./espruino-escapes.js"

/** Brings a program's faces up to date, and prints warnings about it. */
export async function prepareProgram(file: string): Promise<void> {
    await updateFaces(findFaces(file))
    if (file.endsWith(".js")) await warnOfEscapes(file)
}

export async function updateFaces(faces: Face[]): Promise<void> {
    for (const { file, inputs, name } of faces.filter(face => face.isStale)) {
        // Only now, because the font library is slow to load.
        const { makeGauge } = await import("../gauges/make.js")
        const [description, out] = [inputs[0], file].map(path => relative(".", path))
        await makeGauge(description, { out, name, isQuiet: true })
        console.error(`made ${out} from ${description}`)
    }
}

async function warnOfEscapes(program: string): Promise<void> {
    const files = programFiles(program).filter(existsSync)
    for (const file of files.map(path => relative(".", path))) {
        for (const warning of await findEscapeWarnings(file, decodeText(readFileSync(file))))
            console.error(`warning: ${warning}`)
    }
}
