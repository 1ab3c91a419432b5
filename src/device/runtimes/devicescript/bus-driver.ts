import * as ds from "@devicescript/core"
import type { Display } from "@devicescript/graphics/src/display"
import type { Controller } from "../../controllers/controller.js"
import { PIXELS, type Step, WAIT } from "../../controllers/steps.js"
import { type Plan, State } from "../../display/driver.js"
import { BEGUN, type Observable, SHOWN, STARTED } from "../../display/observer.js"
import { ShapeDriver } from "../../drawing/shape-driver.js"
import type { Bus } from "./buses/bus.js"
import { leaveQueue } from "./buses/waiting.js"
import { addAntiAliasing } from "./drawing/image.js"
import { reserveMasks } from "./drawing/mask-memory.js"
import type { ImageBuffer } from "./frame-buffer.js"
import type { Image, Palette } from "./graphics.js"

/** The steps of `show`. */
const CHANGES: Step[] = [[PIXELS, 0]]

/** Performs a driver's steps on a bus. */
export abstract class BusDriver
    extends ShapeDriver<Image, Palette, Promise<void>>
    implements Display
{
    declare protected readonly frame: ImageBuffer
    /** DeviceScript's own simulator has no bus. */
    private readonly wired = !ds.isSimulator()
    /** How many times `show` has had the bus. */
    private shows = 0

    constructor(
        protected readonly bus: Bus,
        controller: Controller,
        frame: ImageBuffer,
    ) {
        super(controller, frame)
        if (!bus?.queue) throw new Error("the first argument must be i2cBus() or spiBus()")
    }

    /** Performs a PIXELS step, and says whether there was anything to send. */
    protected abstract sendPixels(step: Step): Promise<boolean>

    async show(): Promise<void> {
        await this.run()
    }

    /** @devsWhenUsed */
    async yield(): Promise<void> {
        // It holds no bus, and rests by the same rule as `show`.
        await leaveQueue([], false)
    }

    /** @devsWhenUsed */
    reserveMemory(radius?: number): void {
        this.bus.reserveSendBlock?.(this.controller)
        reserveMasks(radius ?? 0)
    }

    /** @devsWhenUsed */
    protected override linkAntiAliasing(): void {
        addAntiAliasing()
    }

    /** With no plan, this is `show`. */
    protected async run(plan?: Plan<this>): Promise<void> {
        const { bus, shows } = this
        const observe = (ds as Observable)._observeDisplay
        if (bus.queue.push(ds.Fiber.self()) > 1) await bus.waitInQueue()
        let sent = this.wired
        try {
            if (!plan) {
                // A frame that began after this call has sent its picture.
                if (shows !== this.shows && this.state === State.IN_STEP) return
                this.shows++
            }
            if (observe) observe(this, BEGUN) // @watchedByEmulator
            const steps = this.begin(plan ? plan(this) : CHANGES)
            for (const step of this.wired ? steps : []) {
                if (step[0] === PIXELS) sent = await this.sendPixels(step)
                else if (step[0] !== WAIT) await bus.perform(step, this.controller)
                else {
                    if (bus.deselect) await bus.deselect()
                    // The first renews the clock that the second counts from: see waiting.ts.
                    await ds.sleep(0)
                    await ds.sleep(step[1])
                }
            }
            if (observe) observe(this, this.state === State.RESET_DUE ? STARTED : SHOWN) // @watchedByEmulator
            this.state = State.IN_STEP
        } finally {
            if (bus.deselect) await bus.deselect()
            await leaveQueue(bus.queue, sent)
        }
    }
}
