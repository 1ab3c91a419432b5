import * as ds from "@devicescript/core"
import type { Display, Image, Palette } from "@devicescript/graphics"
import { type Controller, PIXELS, type Step, WAIT } from "../controllers/controller.js"
import { CHANGES } from "../display/changes.js"
import type { Plan } from "../display/driver.js"
import { BEGUN, SHOWN, STARTED } from "../display/observer.js"
import { ShapeDriver } from "../drawing/shape-driver.js"
import type { Bus } from "./buses/bus.js"
import { endTurn, pause, waitForTurn } from "./buses/turns.js"
import type { ImageFrame } from "./frame.js"

interface Observable {
    _observeDisplay?: (driver: unknown, event: number) => void
}

/** Performs a driver's steps on a bus. */
export abstract class BusDriver
    extends ShapeDriver<Image, Palette, Promise<void>>
    implements Display
{
    protected readonly bus: Bus
    declare protected readonly frame: ImageFrame
    /** DeviceScript's own simulator has no bus. */
    private readonly wired: boolean
    /** How many times `show` has had the bus. */
    private shows: number

    constructor(bus: Bus, controller: Controller, frame: ImageFrame) {
        super(controller, frame)
        if (!bus?.turns) throw new Error("the first argument must be i2cBus() or spiBus()")
        this.bus = bus
        this.wired = !ds.isSimulator()
        this.shows = 0
    }

    /** Performs a PIXELS step, and says whether there was anything to send. */
    protected abstract sendPixels(step: Step): Promise<boolean>

    async show(): Promise<void> {
        await this.run()
    }

    /** @devsWhenUsed */
    async _breathe(): Promise<void> {
        await endTurn([], false)
    }

    /** With no plan, this is `show`. */
    protected async run(plan?: Plan): Promise<void> {
        const { bus, shows } = this
        const observe = (ds as Observable)._observeDisplay
        if (bus.turns.push(ds.Fiber.self()) > 1) await waitForTurn(bus.turns)
        let sent = true
        try {
            if (!plan) {
                // A frame that began after this call has sent its picture.
                if (shows !== this.shows && this.inStep) return
                this.shows++
            }
            if (observe) observe(this, BEGUN)
            let steps = plan ? plan() : CHANGES
            if (!this.inStep) steps = this.restart()
            this.inStep = false
            if (this.wired) {
                for (const step of steps) {
                    if (step[0] === PIXELS) sent = await this.sendPixels(step)
                    else if (step[0] !== WAIT) await bus.perform(step, this.controller)
                    else {
                        if (bus.deselect) await bus.deselect()
                        await pause(step[1])
                    }
                }
            } else sent = false
            if (observe) observe(this, this.resetDue ? STARTED : SHOWN)
            this.resetDue = false
            this.inStep = true
        } finally {
            if (bus.deselect) await bus.deselect()
            await endTurn(bus.turns, sent)
        }
    }
}
