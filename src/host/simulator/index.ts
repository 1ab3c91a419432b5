// midpoint-display/simulator: simulated panels for tests that run in Node.

export type { I2CReply } from "./inputs/i2c-replies.js"
export type { InputChange } from "./inputs/input.js"
export type { Region, Warning, WarningCode } from "./models/chip.js"
export { type ModuleOptions, panelNames } from "./panel/modules.js"
export { type PanelBus, type PanelBusOptions, SimulatedPanel } from "./panel/panel.js"
export type { Frame, Traffic } from "./panel/recorder.js"
export { glassColor, type Picture } from "./pictures/picture.js"
export { matchSnapshot, type SnapshotOptions } from "./pictures/snapshot.js"
export { type Run, runProgram } from "./run/run.js"
export type { RunOptions } from "./run/run-options.js"
