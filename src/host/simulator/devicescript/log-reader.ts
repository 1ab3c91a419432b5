const CRASH_LINE = /^[!*] (Exception:|Unhandled exception| message:| at | \.\.\.)/
const PRINTED_LINE =
    /^[>?#!*] (?!start: |request sim: |RESTART requested|stop program$|DeviceScript Simulator)/
const UNHANDLED = "! Unhandled exception"
const PANIC_LINE = /^! Exception:/
const KEPT_LINES = 200

/** Sorts the lines of the VM's log, which has the program's output and the details of a crash. */
export class LogReader {
    private readonly crashLines: string[] = []

    constructor(private readonly print: (text: string) => void) {}

    /** The report of the last exception. Earlier ones were caught. */
    get lastCrash(): string[] {
        // The report of an unhandled exception also ends with the line that begins it.
        const lines = this.crashLines.slice(
            0,
            this.crashLines.at(-1) === UNHANDLED ? -1 : undefined,
        )
        return lines.slice(lines.findLastIndex(line => line === UNHANDLED || PANIC_LINE.test(line)))
    }

    take(line: string): void {
        if (CRASH_LINE.test(line)) this.crashLines.push(line)
        else if (PRINTED_LINE.test(line)) this.print(line.slice(2))
        if (this.crashLines.length > KEPT_LINES) this.crashLines.shift()
    }
}
