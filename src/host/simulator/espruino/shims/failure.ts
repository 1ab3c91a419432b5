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

export function noSpiSetup(): Record<string, unknown> {
    return {
        type: "warning",
        code: "spi-not-configured",
        message:
            "setup({ sck, mosi }) was never called on the SPI port, so a board would use its default pins, if it has any",
    }
}
