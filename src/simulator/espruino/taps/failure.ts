/** The event for an exception that nothing caught. */
export function failure(error: Error): Record<string, unknown> {
    // A rejection's trace is kept only among the interpreter's hidden variables.
    const hidden = (global["\xff"] || {}) as { sTrace?: string }
    return {
        type: "failure",
        message: String(error).split("promise rejection: ").pop(),
        stack: error?.stack || hidden.sTrace,
    }
}
