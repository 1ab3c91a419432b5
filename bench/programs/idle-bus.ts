// Buses and pins that do nothing and never yield, so that a whole show() can be counted.
// Their few opcodes are counted with it.

import * as ds from "@devicescript/core"

type Replaced =
    "_dcfgString" | "_i2cTransaction" | "spiConfigure" | "spiXfer" | "spiSendImage" | "sleep"

const native = ds as unknown as Record<Replaced, unknown>

function pin(gpio: number): ds.OutputPin {
    return { gpio, setMode: () => {}, write: () => {} } as unknown as ds.OutputPin
}

export const wires = { sck: pin(0), mosi: pin(1), dc: pin(2), cs: pin(3) }

export function installIdleBus(): void {
    native._dcfgString = () => "generic"
    native._i2cTransaction = () => 0
    native.spiConfigure = () => {}
    native.spiXfer = () => {}
    native.spiSendImage = () => {}
}

export function stopYielding(): void {
    native.sleep = () => {}
}
