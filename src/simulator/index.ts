// midpoint-display/simulator: simulated panels for tests that run in Node.

export type { InputChange } from "./inputs/input.js"
export type { Region, Warning, WarningCode } from "./models/chip.js"
export { type ModuleOptions, panelNames } from "./modules.js"
export { type PanelBus, type PanelBusOptions, SimulatedPanel } from "./panel.js"
export { glassColor, type Picture } from "./picture.js"
export type { Frame, Traffic } from "./recorder.js"
export { type Run, runProgram } from "./run.js"
export type { RunOptions } from "./run-options.js"
export { matchSnapshot, type SnapshotOptions } from "./snapshot.js"
