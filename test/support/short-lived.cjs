// Under `npm test`, every Node process loads this first. The commands that tests start end within
// seconds, and optimizing their code would take as long as running it, on a core that a test needs.

const COMMAND = /[\\/](midpoint|devs|devicescript|npm|npx|main\.test)(-cli)?(\.[cm]?js)?$/

if (COMMAND.test(process.argv[1] ?? "")) require("node:v8").setFlagsFromString("--no-opt")
