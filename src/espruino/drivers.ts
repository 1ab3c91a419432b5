import { type Controller, PIXELS, RESET, type Step, WAIT } from "../controllers/controller.js"
import type { OledController } from "../controllers/oled/oled.js"
import type { SH1106Options } from "../controllers/oled/sh1106.js"
import type { SSD1306Options } from "../controllers/oled/ssd1306.js"
import type { GC9A01Options } from "../controllers/tft/gc9a01.js"
import type { ST7735Options } from "../controllers/tft/st7735.js"
import type { ST7789Options } from "../controllers/tft/st7789.js"
import { Driver, type Plan } from "../display/driver.js"
import { BEGUN, SHOWN, STARTED } from "../display/observer.js"
import { Palette } from "../display/palette.js"
import type { Bus } from "./buses/bus.js"
import type { GraphicsFrame } from "./frame.js"
import type oled from "./oled.part.js"
import type tft from "./tft.part.js"

interface Job {
    /** With none, the job is `show`. */
    plan?: Plan
    /** Those still to be done, once the job has begun. */
    steps?: Step[]
    promise?: Promise<void>
    resolve(): void
    reject(error: unknown): void
}

const hooks = exports as { _observeDisplay?: (driver: unknown, event: number) => void }

/** For each reset pin, the one display that it resets, or `true` if it serves several. */
const resets: Record<string, unknown> = {}

/** Promises alone would starve timers and the console. */
function later(resolve: () => void): void {
    setTimeout(resolve, 0)
}

export class BusDriver extends Driver<Graphics, Palette, Promise<void>> {
    private readonly jobs: Job[] = []
    declare protected readonly frame: GraphicsFrame

    constructor(
        readonly bus: Bus,
        controller: Controller,
        Frame: new (bus: Bus, controller: Controller, palette: Palette) => GraphicsFrame,
    ) {
        if (!bus?.command) throw new Error("the first argument must be i2cBus() or spiBus()")
        if (controller.bpp > 1 && !bus.select) throw new Error("a TFT has no I2C; use spiBus()")
        super(controller, new Frame(bus, controller, new Palette(controller.bpp)))
    }

    /** With nothing to wait for, a frame goes out at once: making a job of it would take 8 ms. */
    show(): Promise<void> {
        if (this.jobs.length || !this.inStep || this.bus.port.lent) return this.showLater()
        if (hooks._observeDisplay) hooks._observeDisplay(this, BEGUN)
        try {
            this.perform()
        } catch (error) {
            return Promise.reject(error)
        }
        return new Promise(later)
    }

    _breathe(): Promise<void> {
        return new Promise(later)
    }

    private showLater(): Promise<void> {
        const last = this.jobs[this.jobs.length - 1]
        return last && !last.plan && !last.steps ? (last.promise as Promise<void>) : this.run()
    }

    protected run(plan?: Plan): Promise<void> {
        const job = { plan } as Job
        job.promise = new Promise((resolve, reject) => {
            job.resolve = resolve
            job.reject = reject
        })
        if (this.jobs.push(job) === 1) this.resume()
        return job.promise
    }

    private resume(): void {
        if (this.bus.borrow && this.bus.port.lent) this.bus.borrow(() => this.work())
        else this.work()
    }

    /** Works up to the next wait without a break, so displays that share a bus never interleave. */
    private work(): void {
        const job = this.jobs[0]
        let wait = 0
        let settle = job.resolve
        try {
            if (!job.steps) {
                if (hooks._observeDisplay) hooks._observeDisplay(this, BEGUN)
                job.steps = job.plan ? job.plan() : [[PIXELS, 0]]
                if (!this.inStep) job.steps = this.restart()
            }
            wait = this.perform(job.steps)
        } catch (error) {
            settle = (): void => job.reject(error)
        }
        setTimeout(() => {
            if (!wait) {
                this.jobs.shift()
                settle()
            }
            if (this.jobs.length) this.resume()
        }, wait)
    }

    /** Takes steps from the list, or with none sends the changes. Gives a wait, or 0 at the end. */
    private perform(steps?: Step[]): number {
        const bus = this.bus
        this.inStep = false
        try {
            if (bus.select) bus.select(this.controller)
            const wait = steps ? this.performUntilWait(steps) : (this.frame.flush() as undefined)
            if (wait) return wait
        } finally {
            if (bus.deselect) bus.deselect()
        }
        if (hooks._observeDisplay) hooks._observeDisplay(this, this.resetDue ? STARTED : SHOWN)
        this.resetDue = false
        this.inStep = true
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

    /** Once a second display has started on a reset pin it stays high, since a pulse would blank the other. */
    private setPin(kind: number, level: number): void {
        const { pins } = this.bus
        const pin = kind === RESET ? pins.reset : pins.backlight
        if (pin === undefined) return
        if (kind === RESET) {
            const panel = pins.dc === undefined ? this.bus : `${pins.cs} ${pins.dc}`
            const name = `${pin}`
            resets[name] = (resets[name] || panel) === panel ? panel : true
            if (resets[name] === true) level = 1
        }
        digitalWrite(pin, level)
    }
}

class OledDriver extends BusDriver {
    setContrast(level: number): Promise<void> {
        return this.run(() => (this.controller as OledController).setContrast(level))
    }
}

export class SSD1306 extends OledDriver {
    constructor(bus: Bus, options?: SSD1306Options) {
        const family = part<typeof oled>("oled")
        super(bus, family.ssd1306(options || {}, true), family.Frame)
    }
}

export class SH1106 extends OledDriver {
    constructor(bus: Bus, options?: SH1106Options) {
        const family = part<typeof oled>("oled")
        super(bus, family.sh1106(options || {}, true), family.Frame)
    }
}

export class ST7735 extends BusDriver {
    constructor(bus: Bus, options?: ST7735Options) {
        const family = part<typeof tft>("tft")
        super(bus, family.st7735(options || {}, true), family.Frame)
    }
}

export class ST7789 extends BusDriver {
    constructor(bus: Bus, options?: ST7789Options) {
        const family = part<typeof tft>("tft")
        super(bus, family.st7789(options || {}, true), family.Frame)
    }
}

export class GC9A01 extends BusDriver {
    constructor(bus: Bus, options?: GC9A01Options) {
        const family = part<typeof tft>("tft")
        super(bus, family.gc9a01(options || {}, true), family.Frame)
    }
}
