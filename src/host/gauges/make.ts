// midpoint gauge: from a description's file to a face's.

import { basename, resolve } from "node:path"
import { SourceFile } from "../converters/source-file.js"
import { CommandError } from "../errors.js"
import { inputComments } from "../faces.js"
import { readDescription } from "./description.js"
import { buildFace } from "./face.js"

export interface FaceOptions {
    out?: string
    name?: string
    /** Leaves out the report of what was written. */
    isQuiet?: boolean
}

export async function makeGauge(file: string, options: FaceOptions = {}): Promise<void> {
    const path = options.out ?? `${file.replace(/(\.gauge)?(\.jsonc?)?$/i, "")}.ts`
    const description = readDescription(file)
    const out = new SourceFile("gauge", path, options.name)
    const { width, height, font, icon } = description
    // Before the work, so that a file which is saved meanwhile counts as changed.
    const inputs = inputComments(
        resolve(path),
        [resolve(file), font, icon].filter(input => input !== undefined),
    )
    const { fields, notice, warnings } = await buildFace(description, out.layout).catch(error => {
        throw error instanceof CommandError ? new CommandError(`${file}: ${error.message}`) : error
    })
    out.save(`${basename(file)}, in ${font ? basename(font) : "Inter"}`, notice, fields, inputs)
    if (!options.isQuiet) out.report(fields, `${width}x${height}`)
    for (const warning of warnings) console.error(`warning: ${file}: ${warning}`)
}
