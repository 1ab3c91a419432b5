import type { Warning } from "../models/chip.js"
import { isOnGlass } from "../panel/modules.js"
import type { ProgramEvent } from "./events.js"
import { findInkOverlap } from "./ink-overlap.js"
import { hexAddress, type Wiring } from "./wiring.js"

const MAX_WARNINGS = 20
/** An error this soon after an I2C device failed to answer is taken to come from that. */
const CONSEQUENCE_MS = 100

/** Follows a run, to say why it failed or drew nothing where the program's own words would mislead. */
export class Diagnosis {
    /** Whether time ran out in the middle of a start-up or a frame. */
    isInterrupted = false
    /** The run's own, by their subjects or else their messages. */
    private readonly raised = new Map<string, Warning>()
    private i2cFault: string | undefined
    private unanswered: { address: number; time: number } | undefined

    constructor(private readonly wiring: Wiring) {}

    handle(event: ProgramEvent): void {
        if (event.type === "warning") this.raise(event, event.subject)
        if (event.type === "ink") {
            const warning = findInkOverlap(event.index, event.inks)
            if (warning) this.raise(warning)
        }
        if (event.type === "i2c" || event.type === "i2cSensor") this.i2cFault ??= event.fault
        if (event.type === "i2cUnanswered") this.unanswered = event
        // A driver may try one address before it finds its display at the next.
        if (
            event.type === "i2c" &&
            this.wiring.triedAddresses.includes(this.unanswered?.address ?? 0)
        )
            this.unanswered = undefined
    }

    /** The panel's, and the run's own. */
    get warnings(): Warning[] {
        // A panel that is still being started is dark for good reason.
        const panel = (this.wiring.device?.warnings ?? []).filter(
            ({ code }) => !(this.isInterrupted && code === "display-off"),
        )
        const message = `on a board every I2C write would fail: ${this.i2cFault}`
        const i2c = this.i2cFault ? [{ code: "i2c-not-configured" as const, message }] : []
        return [...i2c, ...panel, ...this.raised.values()]
    }

    /** Whether, without any frame, the start-up left more on the glass than a plain background. */
    get hasDrawn(): boolean {
        const { device } = this.wiring
        if (!device) return false
        const { width, pixels } = device.chip.picture()
        const seen = pixels.filter((_, i) =>
            isOnGlass(device.module, i % width, Math.floor(i / width)),
        )
        return device.hasUnseenPixels || seen.some(color => color !== seen[0])
    }

    /** For a program that drew nothing. */
    get cure(): string {
        const waiting = [...this.raised.values()].find(({ code }) => code === "not-simulated")
        if (waiting) return waiting.message
        const usual = this.wiring.device
            ? "await show() after drawing"
            : "check that it awaits init() and show()"
        return `${usual}, or raise --seconds${this.addressHint}`
    }

    explain({ message, time }: { message: string; time: number }): string {
        const isRecent = time - (this.unanswered?.time ?? 0) < CONSEQUENCE_MS
        return isRecent || message.includes("I2C") ? message + this.addressHint : message
    }

    raise({ code, message }: Warning, key = message): void {
        const { raised } = this
        if (raised.size < MAX_WARNINGS || raised.has(key)) raised.set(key, { code, message })
    }

    private get addressHint(): string {
        if (!this.unanswered) return ""
        const { triedAddresses } = this.wiring
        if (triedAddresses.includes(this.unanswered.address))
            return `. To put the simulated display there, use --address ${hexAddress(triedAddresses[0])}`
        const address = hexAddress(this.unanswered.address)
        return `. The simulator has no I2C device at ${address}; script one with --i2c-reply, or add one that reads as zeros with --i2c-device ${address}`
    }
}
