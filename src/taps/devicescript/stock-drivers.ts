// In the simulator, programs get this file for `@devicescript/drivers`.
//
// The stock sensor drivers have a path for simulators, on which they leave I2C alone and ask for a
// plain role. They take it here, while all other code, such as display drivers, still sees a board.

import * as stock from "@devicescript/drivers/src/index"
import { firmware } from "./host.js"

export * from "@devicescript/drivers/src/index"

async function inSimulator<Options, Roles>(
    start: (options?: Options) => Promise<Roles>,
    options?: Options,
): Promise<Roles> {
    const archId = firmware._archId
    // Nothing on that path yields, so no other fiber sees this.
    firmware._archId = "wasm"
    try {
        return await start(options)
    } finally {
        firmware._archId = archId
    }
}

export async function startAHT20(options?: Parameters<typeof stock.startAHT20>[0]) {
    return await inSimulator(stock.startAHT20, options)
}

export async function startBME680(options?: Parameters<typeof stock.startBME680>[0]) {
    return await inSimulator(stock.startBME680, options)
}

export async function startLTR390(options?: Parameters<typeof stock.startLTR390>[0]) {
    return await inSimulator(stock.startLTR390, options)
}

export async function startSHT30(options?: Parameters<typeof stock.startSHT30>[0]) {
    return await inSimulator(stock.startSHT30, options)
}

export async function startSHTC3(options?: Parameters<typeof stock.startSHTC3>[0]) {
    return await inSimulator(stock.startSHTC3, options)
}

/** @devsWhenUsed */
export class DA213BDriver extends stock.DA213BDriver {
    override async initDriver(): Promise<void> {}
}

export async function startAccelerometer(
    driver: stock.AccelerometerDriver,
    options: Parameters<typeof stock.startAccelerometer>[1],
) {
    if (!(driver instanceof DA213BDriver)) return await stock.startAccelerometer(driver, options)
    return await inSimulator(async () => await stock.startAccelerometer(driver, options))
}
