// In the simulator, programs get this file for `@devicescript/drivers`.
//
// The stock sensor drivers have a path for simulators, on which they leave I2C alone and ask for a
// plain role. They take it here, while all other code, such as display drivers, still sees a board.

import {
    type AccelerometerDriver,
    DA213BDriver as StockDA213B,
    startAccelerometer as stockAccelerometer,
    startAHT20 as stockAHT20,
    startBME680 as stockBME680,
    startLTR390 as stockLTR390,
    startSHT30 as stockSHT30,
    startSHTC3 as stockSHTC3,
} from "@devicescript/drivers/src/index"
import { ask, firmware } from "./host.js"

export * from "@devicescript/drivers/src/index"

async function inSimulator<Options, Roles>(
    start: (options?: Options) => Promise<Roles>,
    options?: Options,
): Promise<Roles> {
    ask("i2cSensor")
    const archId = firmware._archId
    // Nothing on that path yields, so no other fiber sees this.
    firmware._archId = "wasm"
    try {
        return await start(options)
    } finally {
        firmware._archId = archId
    }
}

export async function startAHT20(options?: Parameters<typeof stockAHT20>[0]) {
    return await inSimulator(stockAHT20, options)
}

export async function startBME680(options?: Parameters<typeof stockBME680>[0]) {
    return await inSimulator(stockBME680, options)
}

export async function startLTR390(options?: Parameters<typeof stockLTR390>[0]) {
    return await inSimulator(stockLTR390, options)
}

export async function startSHT30(options?: Parameters<typeof stockSHT30>[0]) {
    return await inSimulator(stockSHT30, options)
}

export async function startSHTC3(options?: Parameters<typeof stockSHTC3>[0]) {
    return await inSimulator(stockSHTC3, options)
}

/** @devsWhenUsed */
export class DA213BDriver extends StockDA213B {
    override async initDriver(): Promise<void> {}
}

export async function startAccelerometer(
    driver: AccelerometerDriver,
    options: Parameters<typeof stockAccelerometer>[1],
) {
    if (!(driver instanceof DA213BDriver)) return await stockAccelerometer(driver, options)
    return await inSimulator(async () => await stockAccelerometer(driver, options))
}
