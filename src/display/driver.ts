// biome-ignore-all lint/complexity/noUselessThisAlias: DeviceScript has no `this` in arrow functions

import { type Controller, PIXELS, RESET, type Step, WAIT } from "../controllers/controller.js"
import { BEGUN, SHOWN, STARTED } from "./observer.js"

/** A runtime's frame buffer. */
export interface Frame<Image, Palette> {
    readonly image: Image
    readonly palette: Palette
    /**
     * The lines that differ from the last call, or all of them, as first, end, first, end...
     * What is sent for them is what they held at this call, if partial updates are on.
     */
    takeChanges(all: boolean): number[]
}

/** Adds the steps of one operation to a list. It runs when the bus is free. */
export type Plan = (steps: Step[]) => void

const RESET_MS = 10

/**
 * Decides what to send; each runtime's `run` sends it. `Done` is that runtime's promise: naming
 * it here would make DeviceScript demand an `await`, which Espruino lacks.
 * @devsWhenUsed
 */
export abstract class Driver<Image, Palette, Done> {
    /** The buffer that `show` sends. */
    readonly image: Image
    /** The colours of the image's pixel values. */
    readonly palette: Palette
    /** In pixels, after rotation. */
    readonly width: number
    /** In pixels, after rotation. */
    readonly height: number
    protected readonly controller: Controller
    private readonly frame: Frame<Image, Palette>
    private started: boolean
    private resetDue: boolean
    /** Whether the panel is known to have had every byte meant for it. */
    private inStep: boolean

    constructor(controller: Controller, frame: Frame<Image, Palette>) {
        this.image = frame.image
        this.palette = frame.palette
        this.width = controller.width
        this.height = controller.height
        this.controller = controller
        this.frame = frame
        this.started = false
        this.resetDue = false
        this.inStep = false
    }

    /** Resets and wakes the panel, and sends it the buffer. Call it again after a power loss. */
    init(): Done {
        const self = this
        return this.run(() => {
            self.started = true
            self.resetDue = true
            self.inStep = false
            self.controller.awake = true
        })
    }

    /** Sends what has changed in the buffer. */
    show(): Done {
        const self = this
        return this.run(steps => self.addPixels(steps, false))
    }

    /** Turns the picture into its negative, or back. The buffer is untouched. */
    invert(inverted?: boolean): Done {
        const controller = this.controller
        return this.run(steps => controller.invert(steps, inverted === undefined || inverted))
    }

    /** Turns the panel off to save power. It keeps its picture, and `show` still updates it. */
    sleep(): Done {
        const controller = this.controller
        return this.run(steps => controller.power(steps, false))
    }

    /** Turns the panel on after `sleep`. */
    wake(): Done {
        const controller = this.controller
        return this.run(steps => controller.power(steps, true))
    }

    /** Waits for the bus, performs `prepare(plan)`, and calls `confirm` if nothing failed. */
    protected abstract run(plan: Plan): Done

    protected report(_event: number): void {}

    protected prepare(plan: Plan): Step[] {
        this.report(BEGUN)
        let steps: Step[] = []
        plan(steps)
        if (!this.started) throw new Error("the display is not started: call init() first")
        if (!this.inStep) {
            // A failure can leave the panel in any state. Starting afresh covers the plan too.
            steps = this.resetDue
                ? [
                      [RESET, 0],
                      [WAIT, RESET_MS],
                      [RESET, 1],
                      [WAIT, RESET_MS],
                  ]
                : []
            this.controller.start(steps)
            this.addPixels(steps, true)
            this.controller.power(steps, this.controller.awake)
        }
        this.inStep = false
        return steps
    }

    protected confirm(): void {
        this.report(this.resetDue ? STARTED : SHOWN)
        this.resetDue = false
        this.inStep = true
    }

    private addPixels(steps: Step[], all: boolean): void {
        const lines = this.frame.takeChanges(all)
        for (let i = 0; i < lines.length; i += 2) {
            this.controller.window(steps, lines[i], lines[i + 1])
            steps.push([PIXELS, lines[i], lines[i + 1]])
        }
    }
}
