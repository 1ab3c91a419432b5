import { type Controller, PIXELS, RESET, type Step, WAIT } from "../controllers/controller.js"
import { SSD1306Controller, type SSD1306Options } from "../controllers/ssd1306.js"
import { ST7735Controller, type ST7735Options } from "../controllers/st7735.js"
import { Driver, type Plan } from "../display/driver.js"
import type { Palette } from "../display/palette.js"
import { type Bus, setPin } from "./buses.js"
import { GraphicsFrame } from "./frame.js"

interface Job {
    plan: Plan
    /** Those still to be done, once the job has begun. */
    steps?: Step[]
    resolve(): void
    reject(error: unknown): void
}

export class BusDriver extends Driver<Graphics, Palette, Promise<void>> {
    private readonly jobs: Job[] = []

    constructor(
        private readonly bus: Bus,
        controller: Controller,
        private readonly pixels = new GraphicsFrame(controller),
    ) {
        super(controller, pixels)
        if (!bus?.select) throw new Error("the first argument must be i2cBus() or spiBus()")
    }

    protected report(event: number): void {
        const observe = exports._observeDisplay as (driver: unknown, event: number) => void
        if (observe) observe(this, event)
    }

    protected run(plan: Plan): Promise<void> {
        return new Promise((resolve, reject) => {
            if (this.jobs.push({ plan, resolve, reject }) === 1) this.resume()
        })
    }

    /** Works up to the next wait without a break, so displays that share a bus never interleave. */
    private resume(): void {
        const { bus, jobs } = this
        const job = jobs[0]
        let wait = 0
        let settle = job.resolve
        try {
            job.steps ||= this.prepare(job.plan)
            if (job.steps.length) bus.select(this.controller.spiHz)
            while (job.steps.length && !wait) {
                const step = job.steps.shift() as Step
                if (step[0] === PIXELS) this.pixels.send(bus, step[1], step[2])
                else if (step[0] === WAIT) wait = step[1]
                else if (step[0] === RESET) setPin(bus.pins.reset, step[1])
                else bus.send(step[0], step.slice(1))
            }
            if (!wait) this.confirm()
        } catch (error) {
            settle = (): void => job.reject(error)
        }
        bus.deselect()
        // Even without a wait: promises alone would starve timers and the console.
        setTimeout(() => {
            if (!wait) {
                jobs.shift()
                settle()
            }
            if (jobs.length) this.resume()
        }, wait)
    }
}

export class SSD1306 extends BusDriver {
    constructor(bus: Bus, options?: SSD1306Options) {
        super(bus, new SSD1306Controller(options || {}, true))
    }

    setContrast(level: number): Promise<void> {
        return this.run(steps => (this.controller as SSD1306Controller).setContrast(steps, level))
    }
}

export class ST7735 extends BusDriver {
    constructor(bus: Bus, options?: ST7735Options) {
        super(bus, new ST7735Controller(options || {}, true))
        if (bus.addresses) throw new Error("an ST7735 has no I2C; use spiBus()")
    }
}
