import { BEGUN } from "../../../device/display/observer.js"
import { type Input, pinInput } from "../inputs/input.js"
import { JacdacBus } from "../inputs/jacdac-bus.js"
import type { Timeline } from "../inputs/timeline.js"
import { i2cWireMs } from "../panel/device.js"
import type { Action } from "../run/events.js"
import type { Hardware } from "./hardware.js"
import type { ShimmedProgram } from "./shimmed-program.js"
import { expandImage } from "./spi-image.js"

export interface BoardSetup extends Pick<ShimmedProgram, "hardware" | "services"> {
    /** The I2C addresses at which something answers. */
    addresses: number[]
    /** Whether a person may change inputs during the run. */
    isLive: boolean
}

/** The program's clock, and where its actions go. */
export interface Host {
    time: number
    emit(action: Action): void
}

/** DeviceScript's `GPIOMode`: the low four bits are the kind, the next the pull or the level. */
const MODE = { kind: 0x0f, input: 1, output: 2, analog: 3, high: 0x10 }
const REFUSED = -1
/** How often pins are looked at while a person may change them. */
const LIVE_POLL_MS = 10
/** Computing takes no time here, so without this a loop of unchanged frames would stop the clock. */
const OPERATION_MS = 1
const NEVER_MS = 1e9

/** The pins and buses that the shims' messages speak to. */
export class VirtualBoard {
    private spi = { hz: 0, mode: 0 }
    private readonly columns: Buffer[] = []
    readonly jacdac: JacdacBus
    private readonly hardware: Hardware
    private readonly inputPins = new Map<number, Input>()

    constructor(
        private readonly request: BoardSetup,
        private readonly timeline: Timeline,
        private readonly host: Host,
    ) {
        const { hardware, services } = request
        this.hardware = hardware
        this.jacdac = new JacdacBus(services, hardware.servers, timeline, {
            now: () => host.time,
            notSimulated: message => host.emit({ type: "warning", code: "not-simulated", message }),
        })
    }

    /** Acts on a message, and gives the answer. */
    handle(topic: string, data: Buffer): number {
        const [kind, ...words] = topic.split(" ")
        const numbers = words.map(Number)
        const [first, second] = numbers
        switch (kind) {
            case "isTaken":
                return Number(this.hardware.takenPins.includes(first))
            case "mode":
                return this.setMode(first, second)
            case "read":
                return this.read(first)
            case "untilChange":
                return this.untilChange()
            case "i2c":
                return this.writeI2C(first, data)
            case "spiConfigure":
                this.spi = { hz: first, mode: second }
                return 0
            case "role":
                this.jacdac.addRole(first, String(data))
                return 0
            case "subscribe":
                this.jacdac.subscribe(first, second)
                return 0
            case "columns":
                return this.columns.push(data)
        }
        const action = this.decode(kind, numbers, data)
        if (action) this.host.emit(action)
        return 0
    }

    /** The messages that need no answer. */
    private decode(kind: string, numbers: number[], data: Buffer): Action | undefined {
        const [first, second, third, fourth] = numbers
        const spi = { type: "spi", ...this.spi, leavesTail: this.hardware.leavesTail } as const
        switch (kind) {
            case "spi":
                return { ...spi, bytes: data }
            case "image": {
                const image = Buffer.concat(this.columns.splice(0))
                return { ...spi, bytes: expandImage(image, first, second, third, fourth, data) }
            }
            case "spiReturned":
                return { type: "spiReturned" }
            case "spiTooLong":
                return { type: "spiTooLong", length: first }
            case "i2cSensor":
                return { type: "i2cSensor", fault: this.hardware.i2c.fault }
            case "socket":
                return {
                    type: "warning",
                    code: "not-simulated",
                    message: "the program waits for the network, which is not simulated",
                }
            case "ink":
                return { type: "ink", palette: first, index: second }
            case "noSuchColor": {
                const message = `palette.setAt(${first}, ...) does nothing, because this palette has the entries 0 to ${second - 1}`
                return { type: "warning", code: "palette-misused", message }
            }
            case "display":
                return { type: "display", info: JSON.parse(String(data)) }
            case "operation":
                if (second !== BEGUN) this.host.time += OPERATION_MS
                return { type: "operation", id: first, stage: second, rotation: third }
            default:
                return undefined
        }
    }

    private writeI2C(address: number, bytes: Buffer): number {
        if (!this.request.addresses.includes(address)) {
            this.host.emit({ type: "i2cUnanswered", address })
            return REFUSED
        }
        if (bytes.length === 0) return 0
        this.host.emit({ type: "i2c", address, bytes, ...this.hardware.i2c })
        // I2C holds the program up.
        this.host.time += i2cWireMs(bytes.length, this.hardware.i2c.hz)
        return 0
    }

    /** Answers whether the pin is now an input. */
    private setMode(gpio: number, mode: number): number {
        const kind = mode & MODE.kind
        const isAnalog = kind === MODE.analog
        const high = (mode & MODE.high) !== 0
        if (isAnalog && this.hardware.analogPins?.includes(gpio) === false) return REFUSED
        this.inputPins.delete(gpio)
        if (kind === MODE.output) this.host.emit({ type: "pin", gpio, high })
        if (kind !== MODE.input && !isAnalog) return 0
        const input = pinInput(gpio, isAnalog, high)
        this.inputPins.set(gpio, input)
        this.timeline.advanceTo(this.host.time)
        this.timeline.add(input)
        return 1
    }

    private read(gpio: number): number {
        this.timeline.advanceTo(this.host.time)
        const input = this.inputPins.get(gpio)
        if (!input) return REFUSED
        return input.kind === "slider" ? input.value : Math.round(input.value)
    }

    private untilChange(): number {
        const wait = Math.ceil(this.timeline.next - this.host.time)
        return Math.max(1, Math.min(wait, this.request.isLive ? LIVE_POLL_MS : NEVER_MS))
    }
}
