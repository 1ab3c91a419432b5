/** A failure of a command whose message is all that the user needs. */
export class CommandError extends Error {
    override readonly name = "CommandError"
}
