/** All that the page shows. The server sends the whole of it after each change. */
export interface View {
    file: string
    status: "starting" | "running" | "paused" | "ended" | "failed"
    error?: string
    warnings: string[]
    /** The program's latest lines. */
    output: string[]
    frame?: FrameView
}

export interface FrameView {
    panel: string
    /** From 1. */
    number: number
    width: number
    height: number
    /** Base64 of blue, green, red and a spare byte for each pixel, row by row. */
    pixels: string
    bytes: number
    wireMs: number
    commands: string[]
    regions: { x: number; y: number; width: number; height: number }[]
}
