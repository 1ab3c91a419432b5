import { Command, Option } from "commander"
import { boardNames, RUNTIMES } from "../project/init/boards.js"
import { makeProject } from "../project/init/project.js"
import { chooseStarter } from "../project/init/starter.js"
import { panelNames } from "../simulator/panel/modules.js"

export function initCommand(): Command {
    return new Command("init")
        .description("make this folder a project; nothing of yours is overwritten")
        .option("--board <name>", `one of: ${boardNames()}`, "pico")
        .option(
            "--panel <name>",
            "one of those below, or a controller for its first",
            "ssd1306-128x64",
        )
        .addOption(
            new Option("--runtime <name>", "the board's firmware")
                .choices(RUNTIMES)
                .default("devicescript"),
        )
        .addHelpText("after", `\nPanels:\n  ${panelNames.join("\n  ")}`)
        .action(options => makeProject(chooseStarter(options)))
}
