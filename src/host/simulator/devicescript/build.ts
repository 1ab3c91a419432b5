import { dirname } from "node:path"
import { messageOf } from "../../errors.js"
import { Project } from "../../toolchain/compile.js"

/** The user's files are known even when they do not compile, so that they can be watched. */
export type Build<Program> = { sources: string[] } & ({ program: Program } | { error: string })

/** For the compiler's thread, which an error cannot leave as it is. */
export function buildIn<Program>(
    file: string,
    compile: (project: Project) => Program,
): Build<Program> {
    let project: Project | undefined
    try {
        project = new Project(dirname(file))
        const program = compile(project)
        return { sources: [...project.sources], program }
    } catch (error) {
        return { sources: [...(project?.sources ?? [])], error: messageOf(error) }
    }
}
