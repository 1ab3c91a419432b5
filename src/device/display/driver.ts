import { whole } from "../checks/numbers.js"
import type { Controller } from "../controllers/controller.js"
import { BACKLIGHT, PIXELS, RESET, type Step, WAIT } from "../controllers/steps.js"

/** A runtime's frame buffer. */
export interface FrameBuffer<Image, Palette> {
    readonly image: Image
    readonly palette: Palette
    /** Makes `image` a blank one of the controller's present size, in the same memory. */
    resize(): void
}

/** Gives the steps of one operation, once the bus is free. DeviceScript's arrows have no `this`. */
export type Plan<Self> = (driver: Self) => Step[]

/** What is known of the panel. A failed transfer can leave it anywhere, even in half a command. */
export enum State {
    /** It has had every byte meant for it. */
    IN_STEP,
    SET_UP_DUE,
    RESET_DUE,
    NOT_STARTED,
}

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
    protected state = State.NOT_STARTED
    /** The step that will send the columns which `showRegion` has been asked for. */
    private region?: Step

    constructor(
        protected readonly controller: Controller,
        protected readonly frame: FrameBuffer<Image, Palette>,
    ) {
        this.image = frame.image
        this.palette = frame.palette
        this.width = controller.width
        this.height = controller.height
    }

    /** Resets and wakes the panel, and sends it the buffer. */
    init(): Done {
        return this.run(driver => {
            driver.state = State.RESET_DUE
            driver.controller.awake = true
            return []
        })
    }

    /** Sends what has changed in the buffer. Calls that wait for the bus share one frame. */
    abstract show(): Done

    /** For long drawing: lets other fibers run and the firmware read its inputs, and renews the opcode budget. */
    abstract yield(): Done

    /**
     * Takes now the large blocks of memory that sending needs, and arcs of up to a radius, so that
     * they keep working as the heap becomes fragmented. Only DeviceScript's heap does that.
     */
    abstract reserveMemory(radius?: number): void

    /**
     * Like `show`, when nothing outside a box has changed. A driver with no copy to compare with
     * then need not send the whole buffer.
     */
    showRegion(x: number, y: number, w: number, h: number): Done {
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
        return this.run(driver => {
            if (driver.region !== region) return []
            driver.region = undefined
            return [region]
        })
    }

    /** Sets the panel up again and sends the whole buffer, with no reset and no blink. */
    refresh(): Done {
        return this.run(driver => {
            if (driver.state === State.IN_STEP) driver.state = State.SET_UP_DUE
            return []
        })
    }

    /** Turns the picture to 0, 90, 180 or 270 degrees clockwise, and clears the buffer. */
    setRotation(degrees: number): Done {
        return this.run(driver => {
            if (driver.state === State.NOT_STARTED) return []
            driver.controller.rotate(degrees)
            driver.frame.resize()
            driver.image = driver.frame.image
            driver.width = driver.controller.width
            driver.height = driver.controller.height
            if (driver.state === State.IN_STEP) driver.state = State.SET_UP_DUE
            return []
        })
    }

    /** Turns the picture into its negative, or back. The buffer is untouched. */
    invert(inverted?: boolean): Done {
        return this.run(driver => {
            driver.controller.negative = inverted === undefined || inverted
            return [driver.controller.inversion()]
        })
    }

    /** Sets the brightness, from 0 to 255. On a TFT it scales the colours that are sent, and leaves `palette` as it is. */
    setContrast(level: number): Done {
        return this.run(driver => driver.controller.setContrast(level))
    }

    /** Turns the panel off to save power. It keeps its picture, and `show` still updates it. */
    sleep(): Done {
        return this.run(driver => {
            driver.controller.awake = false
            const steps = [[BACKLIGHT, 0]]
            for (const step of driver.controller.power()) steps.push(step)
            return steps
        })
    }

    /** Turns the panel on after `sleep`. */
    wake(): Done {
        return this.run(driver => {
            driver.controller.awake = true
            const steps = driver.controller.power()
            steps.push([BACKLIGHT, 1])
            return steps
        })
    }

    /** Waits for the bus, performs the steps that `begin` gives, and then sets `state` to IN_STEP. */
    protected abstract run(plan: Plan<this>): Done

    /**
     * The steps to perform for the planned ones. Until they have all gone out the panel counts as
     * due for a set-up, so a failure needs no handling: the next operation recovers from it.
     */
    protected begin<Planned>(planned: Planned): Planned | Step[] {
        if (this.state) return this.restart()
        this.state = State.SET_UP_DUE
        return planned
    }

    /** Sets the panel up as the controller now stands, which covers any plan too. */
    private restart(): Step[] {
        if (this.state === State.NOT_STARTED)
            throw new Error("the display is not started: call init() first")
        const afresh = this.state === State.RESET_DUE
        const wait = [WAIT, RESET_MS]
        const steps = afresh ? [[BACKLIGHT, 0], [RESET, 0], wait, [RESET, 1], wait] : []
        for (const step of this.controller.start(afresh)) steps.push(step)
        steps.push([BACKLIGHT, this.controller.awake ? 1 : 0])
        return steps
    }
}
