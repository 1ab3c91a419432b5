import { Command, InvalidArgumentError, Option } from "commander"
import { MAX_COORDINATE } from "../../device/checks/coordinates.js"
import { type MidpointStep, walkOctant } from "../../device/raster/midpoint.js"
import { checkWhole } from "../errors.js"
import { parseNumber } from "./command.js"

type Point = [number, number]

interface TraceOptions {
    center: Point
    tie: "outside" | "inside"
    json?: boolean
}

const MAX_RADIUS = 4096
/** Up to here a pixel is two characters wide and the circle fits 80 columns. */
const MAX_WIDE_RADIUS = 19
const PICTURE_SIDE = 79

export function traceCommand(): Command {
    return new Command("trace")
        .description("show the midpoint algorithm's decisions for one radius")
        .argument("<radius>", `a whole number from 0 to ${MAX_RADIUS}`, parseNumber)
        .addOption(
            new Option("--center <x,y>", "move the circle")
                .argParser(parsePoint)
                .default([0, 0], "0,0"),
        )
        .addOption(
            new Option("--tie <side>", "where p = 0 counts the midpoint; the drivers use outside")
                .choices(["outside", "inside"])
                .default("outside"),
        )
        .option("--json", "print the steps and the points as JSON")
        .action(trace)
}

function parsePoint(text: string): Point {
    const parts = text.split(",")
    if (parts.length !== 2) throw new InvalidArgumentError("It must be two numbers, such as 4,-4.")
    return [parseNumber(parts[0]), parseNumber(parts[1])]
}

function trace(radius: number, { center, tie, json }: TraceOptions): void {
    checkWhole("the radius", radius, 0, MAX_RADIUS)
    for (const value of center) checkWhole("--center", value, -MAX_COORDINATE, MAX_COORDINATE)
    const steps = walkOctant(radius, tie === "inside")
    const points = mirror(steps).map(([x, y]) => [x + center[0], y + center[1]])
    if (json) {
        console.log(JSON.stringify({ steps: steps.map(({ x, y, p }) => ({ x, y, p })), points }))
        return
    }
    const rule = tie === "inside" ? "p <= 0" : "p < 0"
    console.log(`r = ${radius} about (${center.join(", ")}): ${points.length} pixels`)
    console.log(
        `p starts at 1 - r. While ${rule}, y stays and p gains 2x + 3; else y falls and p gains 2(x - y) + 5.\n`,
    )
    console.log(`${table(steps, center)}\n\n${picture(steps, radius)}`)
}

/** The octant's eight images, each pixel once. */
function mirror(steps: MidpointStep[]): Point[] {
    const points = new Map<string, Point>()
    for (const { x, y } of steps) {
        for (const [a, b] of [
            [x, y],
            [y, x],
        ]) {
            for (const point of [
                [a, b],
                [-a, b],
                [a, -b],
                [-a, -b],
            ])
                points.set(point.join(), point as Point)
        }
    }
    return [...points.values()]
}

function table(steps: MidpointStep[], [cx, cy]: Point): string {
    const rows = steps.map(({ x, y, p, stays, gain }) => {
        const change = `${gain < 0 ? "" : "+"}${gain}`
        return [
            x,
            y,
            p,
            stays ? "inside" : "outside",
            stays ? "y stays" : "y falls",
            change,
            `(${cx + x}, ${cy + y})`,
        ]
    })
    const cells = [["x", "y", "p", "midpoint", "next", "p gains", "pixel"], ...rows].map(row =>
        row.map(String),
    )
    const widths = cells[0].map((_, i) => Math.max(...cells.map(row => row[i].length)))
    return cells.map(row => row.map((cell, i) => cell.padStart(widths[i] + 2)).join("")).join("\n")
}

function picture(steps: MidpointStep[], radius: number): string {
    const wide = radius <= MAX_WIDE_RADIUS
    const across = Math.ceil((2 * radius + 1) / PICTURE_SIDE)
    const down = wide ? 1 : 2 * across
    const cell = (offset: number, size: number): number => Math.floor((offset + radius) / size)
    const grid = Array.from({ length: cell(radius, down) + 1 }, () =>
        Array<string>(cell(radius, across) + 1).fill(wide ? "." : " "),
    )
    const plot = (x: number, y: number, mark: string): void => {
        grid[cell(y, down)][cell(x, across)] = mark
    }
    plot(0, 0, "+")
    for (const [x, y] of mirror(steps)) plot(x, y, "o")
    for (const { x, y } of steps) plot(x, y, "#")
    const scale = wide ? "" : ` A character covers ${across}x${down} pixels.`
    const rows = grid.map(row => row.join(wide ? " " : "").trimEnd())
    return `${rows.join("\n")}\n\n# is the walk and o its mirror images; y grows downwards.${scale}`
}
