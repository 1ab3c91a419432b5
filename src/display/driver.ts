// biome-ignore-all lint/complexity/noUselessThisAlias: DeviceScript has no `this` in arrow functions

import {
    BACKLIGHT,
    type Controller,
    PIXELS,
    RESET,
    type Step,
    WAIT,
} from "../controllers/controller.js"
import { whole } from "../input/whole.js"

/** A runtime's frame buffer. */
export interface Frame<Image, Palette> {
    readonly image: Image
    readonly palette: Palette
    /** Makes `image` a blank one of the controller's present size, in the same memory. */
    turn(): void
}

/** Gives the steps of one operation. It runs when the bus is free. */
export type Plan = () => Step[]

const RESET_MS = 10
const MAX_SIDE = 32767

/**
 * Decides what to send; each runtime's `run` sends it. `Done` is that runtime's promise: naming
 * it here would make DeviceScript demand an `await`, which Espruino lacks.
 * @devsWhenUsed
 */
export abstract class Driver<Image, Palette, Done> {
    /** The buffer that `show` sends. `setRotation` replaces it. */
    image: Image
    /** The colours of the image's pixel values. */
    readonly palette: Palette
    /** In pixels, after rotation. */
    width: number
    /** In pixels, after rotation. */
    height: number
    protected readonly controller: Controller
    /** Whether `init` was called and has not yet succeeded. */
    protected resetDue!: boolean
    /** Whether the panel is known to have had every byte meant for it. */
    protected inStep!: boolean
    protected readonly frame: Frame<Image, Palette>
    private started!: boolean
    /** The step that will send the columns which `showRegion` has been asked for. */
    private region?: Step

    constructor(controller: Controller, frame: Frame<Image, Palette>) {
        this.image = frame.image
        this.palette = frame.palette
        this.width = controller.width
        this.height = controller.height
        this.controller = controller
        this.frame = frame
    }

    /** Resets and wakes the panel, and sends it the buffer. */
    init(): Done {
        const self = this
        return this.run(() => {
            self.started = true
            self.resetDue = true
            self.inStep = false
            self.controller.awake = true
            return []
        })
    }

    /** Sends what has changed in the buffer. Calls that wait for the bus share one frame. */
    abstract show(): Done

    /**
     * Private to this library: to be awaited between costly steps of drawing, so that the runtime
     * can read its inputs, run its timers and renew its opcode budget.
     */
    abstract _breathe(): Done

    /**
     * Like `show`, when nothing outside a box has changed. A driver with no copy to compare with
     * then need not send the whole buffer.
     */
    showRegion(x: number, y: number, w: number, h: number): Done {
        const self = this
        x = whole("x", x, -MAX_SIDE, MAX_SIDE)
        whole("y", y, -MAX_SIDE, MAX_SIDE)
        w = whole("w", w, -MAX_SIDE, MAX_SIDE)
        const hasArea = whole("h", h, -MAX_SIDE, MAX_SIDE) > 0 && w > 0
        const region = this.region || [PIXELS, 0, MAX_SIDE, 0]
        this.region = region
        if (hasArea) {
            region[2] = Math.min(region[2], x)
            region[3] = Math.max(region[3], x + w)
        }
        return this.run(() => {
            if (self.region !== region) return []
            self.region = undefined
            return [region]
        })
    }

    /** Sets the panel up again and sends the whole buffer, with no reset and no blink. */
    refresh(): Done {
        const self = this
        return this.run(() => {
            self.inStep = false
            return []
        })
    }

    /** Turns the picture to 0, 90, 180 or 270 degrees clockwise, and clears the buffer. */
    setRotation(degrees: number): Done {
        const self = this
        return this.run(() => {
            if (self.started) {
                self.controller.turn(degrees)
                self.frame.turn()
                self.image = self.frame.image
                self.width = self.controller.width
                self.height = self.controller.height
                self.inStep = false
            }
            return []
        })
    }

    /** Turns the picture into its negative, or back. The buffer is untouched. */
    invert(inverted?: boolean): Done {
        const controller = this.controller
        return this.run(() => {
            controller.negative = inverted === undefined || inverted
            return [controller.inversion()]
        })
    }

    /** Turns the panel off to save power. It keeps its picture, and `show` still updates it. */
    sleep(): Done {
        const controller = this.controller
        return this.run(() => {
            controller.awake = false
            const steps = [[BACKLIGHT, 0]]
            for (const step of controller.power()) steps.push(step)
            return steps
        })
    }

    /** Turns the panel on after `sleep`. */
    wake(): Done {
        const controller = this.controller
        return this.run(() => {
            controller.awake = true
            const steps = controller.power()
            steps.push([BACKLIGHT, 1])
            return steps
        })
    }

    /**
     * Waits for the bus, and performs the plan's steps or, out of step, `restart()`. Meanwhile
     * `inStep` is false; success sets it, and clears `resetDue`.
     */
    protected abstract run(plan: Plan): Done

    /** A failure can leave the panel in any state. Setting it all up again covers any plan too. */
    protected restart(): Step[] {
        if (!this.started) throw new Error("the display is not started: call init() first")
        const wait = [WAIT, RESET_MS]
        const steps = this.resetDue ? [[BACKLIGHT, 0], [RESET, 0], wait, [RESET, 1], wait] : []
        for (const step of this.controller.start(this.resetDue)) steps.push(step)
        steps.push([BACKLIGHT, this.controller.awake ? 1 : 0])
        return steps
    }
}
