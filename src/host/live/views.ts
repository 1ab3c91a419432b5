// Turns what a run reports into what the page shows.

import { describeLight } from "../playback/summary.js"
import type { Input } from "../simulator/inputs/input.js"
import { usableAlias } from "../simulator/inputs/input-list.js"
import type { Frame } from "../simulator/panel/recorder.js"
import { withBezel } from "../simulator/pictures/bezel.js"
import type { RunState } from "../simulator/run/run.js"
import type { FrameView, GlassView, InputView } from "./page/view.js"

export function glassView(state: RunState): GlassView {
    const { width, height, pixels } = withBezel(state)
    const isRound = !!state.mask && width === height && state.mask.pixels[0] === 0
    return {
        panel: state.panel,
        width,
        height,
        isRound,
        pixels: Buffer.from(pixels.buffer).toString("base64"),
    }
}

export function frameView(
    frame: Frame,
    state: RunState,
    progress: Pick<FrameView, "number" | "first" | "speed">,
): FrameView {
    const { bytes, wireMs, commands, regions, contrast, backlight } = frame
    const light = { contrast, backlight, light: describeLight(frame) }
    return { ...glassView(state), ...progress, ...light, bytes, wireMs, commands, regions }
}

/** A name that ends in a number was made up by DeviceScript, so the service's says more. */
export function inputViews(inputs: Input[]): InputView[] {
    return inputs.map(input => {
        const isMadeUp = /\d($|\.)/.test(input.name)
        const hasSteps = input.alias === "rotaryEncoder"
        return { ...input, hasSteps, label: (isMadeUp && usableAlias(input, inputs)) || input.name }
    })
}
