import type { Controller } from "../../controllers/controller.js"
import { PIXELS, RESET, type Step, WAIT } from "../../controllers/steps.js"
import { Driver, type Plan, State } from "../../display/driver.js"
import { BEGUN, type Observable, SHOWN, STARTED } from "../../display/observer.js"
import { Palette } from "../../display/palette.js"
import { resetLevel } from "../../display/shared-reset.js"
import type { Bus } from "./buses/bus.js"
import type { GraphicsBuffer } from "./frame-buffer.js"

/** What a family's part gives: its frame, and its chips' controllers by name. */
type Family = Record<string, (options: object, rowMajor: boolean) => Controller> & {
    FrameBuffer: new (bus: Bus, controller: Controller, palette: Palette) => GraphicsBuffer
}

interface Job {
    /** With none, the job is `show`. */
    plan?: Plan<never>
    /** Those still to be done, once the job has begun. */
    steps?: Step[]
    resolve(): void
    reject(error: unknown): void
}

const OLEDS = "SSD1306 SH1106"
const TFTS = "ST7735 ST7789 GC9A01"

const hooks = exports as Observable

/**
 * Settles once timers have run; promises alone would starve them and the console. All callers share
 * it, since each new timer lets an overdue interval run again first, and more would pile up.
 */
let timersHaveRun: Promise<void> | undefined

function later(resolve: () => void): void {
    setTimeout(() => {
        timersHaveRun = undefined
        resolve()
    }, 0)
}

export class BusDriver extends Driver<Graphics, Palette, Promise<void>> {
    private readonly jobs: Job[] = []
    /** The frame that calls of `show` share while they wait. */
    private nextFrame!: Promise<void>
    declare protected readonly frame: GraphicsBuffer

    constructor(
        name: string,
        readonly bus: Bus,
        options?: object,
    ) {
        const family = OLEDS.indexOf(name) < 0 ? part<Family>("tft") : part<Family>("oled")
        const controller = family[name](options || {}, true)
        if (!bus?.command) throw new Error("the first argument must be i2cBus() or spiBus()")
        if (controller.bpp > 1 && !bus.select) throw new Error("a TFT has no I2C; use spiBus()")
        super(controller, new family.FrameBuffer(bus, controller, new Palette(controller.bpp)))
    }

    /** With nothing to wait for, a frame goes out at once: making a job of it would take 8 ms. */
    show(): Promise<void> {
        if (this.jobs.length || this.state || this.bus.port.lent) return this.showLater()
        const observe = hooks._observeDisplay
        if (observe) observe(this, BEGUN)
        try {
            this.perform(this.begin(undefined))
        } catch (error) {
            return Promise.reject(error)
        }
        // As `yield`, without the time of a call.
        timersHaveRun ||= new Promise(later)
        return timersHaveRun
    }

    yield(): Promise<void> {
        timersHaveRun ||= new Promise(later)
        return timersHaveRun
    }

    reserveMemory(): void {}

    private showLater(): Promise<void> {
        const last = this.jobs[this.jobs.length - 1]
        if (!last || last.plan || last.steps) this.nextFrame = this.run()
        return this.nextFrame
    }

    protected run(plan?: Plan<this>): Promise<void> {
        return new Promise((resolve, reject) => {
            if (this.jobs.push({ plan, resolve, reject }) === 1) this.resume()
        })
    }

    private resume(): void {
        if (this.bus.borrow && this.bus.port.lent) this.bus.borrow(() => this.work())
        else this.work()
    }

    /** Works up to the next wait without a break, so displays that share a bus never interleave. */
    private work(): void {
        while (this.jobs.length) {
            const wait = this.advance(this.jobs[0])
            if (wait) {
                setTimeout(() => this.resume(), wait)
                return
            }
            this.jobs.shift()
        }
    }

    /** Gives the job's next wait, or 0 once it has ended. */
    private advance(job: Job): number {
        let wait = 0
        try {
            if (!job.steps) {
                if (hooks._observeDisplay) hooks._observeDisplay(this, BEGUN)
                job.steps = this.begin(job.plan ? job.plan(this as never) : [[PIXELS, 0]])
            }
            wait = this.perform(job.steps)
            if (!wait) this.yield().then(job.resolve)
        } catch (error) {
            this.yield().then(() => job.reject(error))
        }
        return wait
    }

    /** Takes steps from the list, or with none sends the changes. Gives a wait, or 0 at the end. */
    private perform(steps?: Step[]): number {
        const bus = this.bus
        try {
            if (bus.select) bus.select(this.controller)
            const wait = steps ? this.performUntilWait(steps) : (this.frame.flush() as undefined)
            if (wait) return wait
        } finally {
            if (bus.deselect) bus.deselect()
        }
        const observe = hooks._observeDisplay
        if (observe) observe(this, this.state === State.RESET_DUE ? STARTED : SHOWN)
        this.state = State.IN_STEP
        return 0
    }

    private performUntilWait(steps: Step[]): number {
        for (let step = steps.shift(); step; step = steps.shift()) {
            if (step[0] === WAIT) return step[1]
            if (step[0] >= 0) this.bus.command(step, this.controller.bpp > 1)
            else if (step[0] !== PIXELS) this.setPin(step[0], step[1])
            else {
                if (step[1]) this.frame.forget()
                this.frame.flush()
            }
        }
        return 0
    }

    private setPin(kind: number, level: number): void {
        const { pins } = this.bus
        const pin = kind === RESET ? pins.reset : pins.backlight
        if (pin === undefined) return
        const panel = pins.dc === undefined ? this.bus : `${pins.cs} ${pins.dc}`
        if (kind === RESET) level = resetLevel(`${pin}`, panel, level)
        else if (pins.backlightActiveLow) level ^= 1
        digitalWrite(pin, level)
    }
}

// A class for each chip. Made by `class` in a loop, each would keep a scope and its variables.
const names = `${OLEDS} ${TFTS}`.split(" ")
for (let name = names.shift(); name; name = names.shift()) {
    const Chip = function (this: BusDriver & { chipName: string }, bus: Bus, options?: object) {
        BusDriver.call(this, this.chipName, bus, options)
    }
    Chip.prototype = Object.create(BusDriver.prototype)
    Chip.prototype.chipName = name
    exports[name] = Chip
}
