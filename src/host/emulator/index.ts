// `--emulate`: a program on its real firmware, in an emulated Pico.

export { emulateDeviceScript } from "./devicescript/run.js"
export { emulateEspruino } from "./espruino/run.js"
