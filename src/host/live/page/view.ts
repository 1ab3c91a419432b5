/** In the answer to a command: the first `version` of the view that reflects it. */
export const VERSION_HEADER = "View-Version"

/** All that the page shows. The server sends the whole of it after each change. */
export interface View {
    /** It rises with each change. */
    version: number
    file: string
    status: "starting" | "running" | "paused" | "ended" | "failed"
    /** Whether Pause is on. That also holds for the next run, after an error or the end. */
    isPaused: boolean
    error?: string
    warnings: string[]
    /** The program's latest lines. */
    output: string[]
    inputs: InputView[]
    /** The panel from when the program starts its display until its first frame. */
    glass?: GlassView
    frame?: FrameView
}

export interface GlassView {
    panel: string
    width: number
    height: number
    isRound: boolean
    /** Base64 of blue, green, red and a spare byte for each pixel, row by row. */
    pixels: string
}

export interface TrafficView {
    bytes: number
    wireMs: number
}

export interface LightView {
    contrast?: number
    backlight?: boolean
    /** Those two in words. */
    light?: string
}

export interface FrameView extends GlassView, TrafficView, LightView {
    /** From 1. Frames that send nothing are not counted. */
    number: number
    commands: string[]
    regions: { x: number; y: number; width: number; height: number }[]
    /** The run's first frame, which usually sends the whole screen. */
    first: TrafficView
    /** In the emulator: the run's speed and free memory so far, in words. */
    speed?: string
}

export interface InputView {
    name: string
    /** The shortest name that `--input` takes for it. */
    label: string
    kind: "button" | "switch" | "slider"
    value: number
    resting: number
    /** The lowest and highest value. */
    limits: number[]
    /** A slider's lowest value, highest value and step. */
    slider?: number[]
    unit?: string
    /** Whether a slider also has buttons that move it by one. */
    hasSteps?: boolean
}
