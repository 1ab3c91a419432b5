import type { Controller } from "../../controllers/controller.js"
import { type SH1106Options, sh1106 } from "../../controllers/oled/sh1106.js"
import { type SSD1306Options, ssd1306 } from "../../controllers/oled/ssd1306.js"
import { BACKLIGHT, PIXELS, RESET, type Step, WAIT } from "../../controllers/steps.js"
import { type GC9A01Options, gc9a01 } from "../../controllers/tft/gc9a01.js"
import { type ST7735Options, st7735 } from "../../controllers/tft/st7735.js"
import { type ST7789Options, st7789 } from "../../controllers/tft/st7789.js"
import type { Box } from "../../display/box.js"
import { boxesStep } from "../../display/dirty-region.js"
import { type Plan, State } from "../../display/driver.js"
import type { Palette } from "../../display/palette.js"
import type { Colors } from "../../drawing/inks.js"
import { ShapeDriver } from "../../drawing/shape-driver.js"
import type { Image } from "./drawing/image.js"
import { NodeBuffer } from "./frame-buffer.js"

export type { SH1106Options, SH1106Panel } from "../../controllers/oled/sh1106.js"
export type { SSD1306Options, SSD1306Panel } from "../../controllers/oled/ssd1306.js"
export type { GC9A01Options, GC9A01Panel } from "../../controllers/tft/gc9a01.js"
export type { ST7735Options, ST7735Panel } from "../../controllers/tft/st7735.js"
export type { ST7789Options, ST7789Panel } from "../../controllers/tft/st7789.js"

/** A connection to a simulated panel, from `panel.bus()`. Its members are private to this library. */
export interface Bus {
    readonly kind: "i2c" | "spi"
    /** Set while the port is borrowed. */
    readonly busy?: Promise<unknown> | undefined
    select(defaultHz: number): void
    deselect(completed: boolean): void
    send(isData: boolean, bytes: Uint8Array): void
    setReset(high: boolean): void
    setBacklight?(on: boolean): void
    wait(ms: number): void
    /** `smoothColor` has made an ink at this index. `inks` has a bit for the first entry of each. */
    noteInk?(index: number, inks: number): void
}

abstract class BusDriver extends ShapeDriver<Image, Palette, Promise<void>> {
    declare protected readonly frame: NodeBuffer
    /** The frame that calls of `show` share while the port is borrowed. */
    private nextFrame: Promise<void> | undefined

    constructor(
        private readonly bus: Bus,
        controller: Controller,
    ) {
        super(controller, new NodeBuffer(controller))
        if (!bus?.kind)
            throw new Error("in Node the first argument must be a simulated panel's bus()")
        if (controller.bpp === 4 && bus.kind !== "spi")
            throw new Error("a TFT has no I2C; use an SPI bus")
    }

    show(): Promise<void> {
        if (!this.bus.busy) return this.run(() => [[PIXELS, 0]])
        this.nextFrame ??= this.run(() => {
            this.nextFrame = undefined
            return [[PIXELS, 0]]
        })
        return this.nextFrame
    }

    _showBoxes(boxes: (Box | undefined)[]): Promise<void> {
        return this.run(() => [boxesStep(boxes, this.height)])
    }

    override smoothColor(index: number, rgb: number, background?: number): number {
        const ink = super.smoothColor(index, rgb, background)
        this.bus.noteInk?.(Math.round(index), (this.palette as Colors)._inks as number)
        return ink
    }

    async yield(): Promise<void> {}

    reserveMemory(_radius?: number): void {}

    /** A simulated bus takes no real time, so only a borrower can keep an operation waiting. */
    protected async run(plan: Plan<this>): Promise<void> {
        while (this.bus.busy) await this.bus.busy
        const steps = this.begin(plan(this))
        this.bus.select(this.controller.spiHz)
        try {
            for (const step of steps) this.perform(step)
            this.state = State.IN_STEP
        } finally {
            this.bus.deselect(this.state === State.IN_STEP)
        }
    }

    private perform(step: Step): void {
        const [kind, value] = step
        if (kind === WAIT) this.bus.wait(value)
        else if (kind === RESET) this.bus.setReset(value === 1)
        else if (kind === BACKLIGHT) this.bus.setBacklight?.(value === 1)
        else if (kind === PIXELS) {
            for (const { window, bytes } of this.frame.takeDirty(step)) {
                for (const command of window) this.perform(command)
                this.bus.send(true, bytes)
            }
        } else if (this.controller.bpp === 1) this.bus.send(false, Uint8Array.from(step))
        else {
            this.bus.send(false, Uint8Array.of(kind))
            if (step.length > 1) this.bus.send(true, Uint8Array.from(step.slice(1)))
        }
    }
}

/** A monochrome OLED on I2C or SPI, at 1 bit a pixel. */
export class SSD1306 extends BusDriver {
    constructor(bus: Bus, options?: SSD1306Options) {
        super(bus, ssd1306(options ?? {}, false))
    }
}

/** The monochrome OLED of most 1.3" modules, on I2C or SPI, at 1 bit a pixel. */
export class SH1106 extends BusDriver {
    constructor(bus: Bus, options?: SH1106Options) {
        super(bus, sh1106(options ?? {}, false))
    }
}

/** A colour TFT of up to 132x162 on SPI, at 4 bits a pixel through a palette of 16 colours. */
export class ST7735 extends BusDriver {
    constructor(bus: Bus, options?: ST7735Options) {
        super(bus, st7735(options ?? {}, false))
    }
}

/** A colour TFT of up to 240x320 on SPI, at 4 bits a pixel through a palette of 16 colours. */
export class ST7789 extends BusDriver {
    constructor(bus: Bus, options?: ST7789Options) {
        super(bus, st7789(options ?? {}, false))
    }
}

/** The round 240x240 colour TFT on SPI, at 4 bits a pixel through a palette of 16 colours. */
export class GC9A01 extends BusDriver {
    constructor(bus: Bus, options?: GC9A01Options) {
        super(bus, gc9a01(options ?? {}, false))
    }
}
