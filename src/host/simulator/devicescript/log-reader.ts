const CRASH_LINE = /^[!*] (Exception:|Unhandled exception| message:| at | \.\.\.)/
const PRINTED_LINE = /^[>?#!*] (?!start: |request sim: |RESTART requested|DeviceScript Simulator)/
const KEPT_LINES = 200

/** Sorts the lines of the VM's log, which has the program's output and the details of a crash. */
export class LogReader {
    private readonly crashLines: string[] = []

    constructor(private readonly print: (text: string) => void) {}

    /** The report of the last exception. Earlier ones were caught. */
    get lastCrash(): string[] {
        const start = this.crashLines.findLastIndex(line => line.includes("Exception:"))
        return this.crashLines.slice(start)
    }

    take(line: string): void {
        if (CRASH_LINE.test(line)) this.crashLines.push(line)
        else if (PRINTED_LINE.test(line)) this.print(line.slice(2))
        if (this.crashLines.length > KEPT_LINES) this.crashLines.shift()
    }
}
