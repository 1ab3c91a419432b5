import { BEGUN } from "../../../device/display/observer.js"
import { type Input, pinInput } from "../inputs/input.js"
import type { Timeline } from "../inputs/timeline.js"
import { describeDisplay } from "../run/display-info.js"
import type { Host } from "../run/events.js"
import type { Hardware } from "./hardware.js"
import { readDriver } from "./memory/drivers.js"
import type { VMImage } from "./memory/values.js"
import type { VMMemory } from "./memory/vm-memory.js"
import { type I2CDevices, VirtualBuses } from "./virtual-buses.js"

/** DeviceScript's `GPIOMode`: the low four bits are the kind, the next the pull or the level. */
const MODE = { kind: 0x0f, input: 1, output: 2, analog: 3, high: 0x10 }
const REFUSED = -1
/** Computing takes no time here, so without this a loop of unchanged frames would stop the clock. */
const OPERATION_MS = 1

/** The host's side of the shims: it does what their messages ask. */
export class VirtualBoard {
    private readonly buses: VirtualBuses
    private readonly inputPins = new Map<number, Input>()
    private displays = 0

    constructor(
        private readonly hardware: Hardware,
        devices: I2CDevices,
        private readonly timeline: Timeline,
        private readonly host: Host,
    ) {
        this.buses = new VirtualBuses(hardware, devices, host)
    }

    /** The VM is inside `ask`, whose variables 1 to 3 are the arguments. Gives the answer, if any. */
    handle(topic: string, memory: VMMemory): number | undefined {
        const { buses, host } = this
        const argument = <Value = number>(slot: number): Value => memory.variable(slot, 0) as Value
        switch (topic) {
            case "hideTakenPins":
                for (const [label, gpio] of Object.entries(argument<Record<string, number>>(1))) {
                    if (this.hardware.takenPins.includes(gpio))
                        memory.values.setField(memory.blockIn(1), label, undefined)
                }
                break
            case "setMode": {
                const pin = memory.blockIn(1)
                const write = (value?: number): void => memory.values.setField(pin, "value", value)
                return this.setMode(argument<{ gpio: number }>(1).gpio, argument(2), write)
            }
            case "i2cTransaction":
                return buses.i2cTransaction(argument(1), argument(2), argument(3))
            case "spiWrite":
                return argument(3) === undefined
                    ? buses.spiXfer(argument(1), argument(2))
                    : buses.spiSendImage(argument<VMImage>(1), argument(2), argument(3))
            case "addDisplay":
                host.emit({
                    type: "display",
                    info: describeDisplay(this.displays, readDriver(memory, 1), pin => pin?.gpio),
                })
                return ++this.displays
            case "spiConfigure":
                buses.spiConfigure(argument(1), argument(2))
                break
            case "spiReturned":
                buses.spiReturned()
                break
            case "operation": {
                const [number, stage, rotation] = [1, 2, 3].map(argument<number>)
                if (stage !== BEGUN) host.time += OPERATION_MS
                host.emit({ type: "operation", id: number - 1, stage, rotation })
                break
            }
            case "i2cSensor":
                host.emit({ type: "i2cSensor", fault: this.hardware.i2c.fault })
                break
            case "ink":
                host.emit({ type: "ink", index: Math.round(argument(1)), inks: argument(2) })
                break
            case "noSuchColor": {
                const message = `palette.setAt(${argument(1)}, ...) does nothing, because this palette has the entries 0 to ${argument<number>(2) - 1}`
                host.emit({ type: "warning", code: "palette-misused", message })
            }
        }
        return undefined
    }

    /** `write` sets the pin's `value` in the VM. */
    private setMode(gpio: number, mode: number, write: (value?: number) => void): number {
        const kind = mode & MODE.kind
        const isAnalog = kind === MODE.analog
        const high = (mode & MODE.high) !== 0
        if (isAnalog && this.hardware.analogPins?.includes(gpio) === false) return REFUSED
        if (this.inputPins.delete(gpio)) write(undefined)
        if (kind === MODE.output) this.host.emit({ type: "pin", gpio, high })
        if (kind !== MODE.input && !isAnalog) return 0
        const input = pinInput(gpio, isAnalog, high)
        const follow = (): void => {
            if (this.inputPins.has(gpio)) write(isAnalog ? input.value : Math.round(input.value))
        }
        this.inputPins.set(gpio, input)
        this.timeline.advanceTo(this.host.time)
        this.timeline.add(input, follow)
        follow()
        return 0
    }
}
