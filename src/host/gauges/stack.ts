// A gauge's readings, with its unit and icon, as rows one above the other.

import type { Box } from "../../device/display/box.js"
import type { Description } from "./description.js"
import { leastSize, type Placed, placeAt } from "./labels.js"
import type { Lettering, Style } from "./lettering.js"

export interface PlacedReading extends Box {
    style: Style
    /** 1 for centred, and 2 for flush right. */
    align: number
}

export interface PlacedStack {
    /** The first reading's font size. */
    size: number
    readings: PlacedReading[]
    unit?: Placed
    icon?: Box
}

export interface StackPlan {
    /** Where the unit stands, from the first reading. */
    unit: "above" | "below" | "after"
    /** The icon's width over its height, if the stack has one. */
    iconShape?: number
    /** The column on which the rows are centred, and the row at which the first reading is best. */
    x: number
    y: number
    /** Whether y is for the middle of all the rows instead. */
    centresAll: boolean
    /** For each row of the box, how many columns are free to each side of `x`. */
    room: number[]
}

interface Row {
    width: number
    height: number
    /** Notes the row in the result, once its box is known. `spare` columns are free at each side. */
    put(box: Box, spare: number): void
}

/** A `room` for a plan whose rows are centred on the column `x`. */
export function roomAround(
    x: number,
    height: number,
    isFree: (x: number, y: number) => boolean,
): number[] {
    return Array.from({ length: height }, (_, y) => {
        let room = 0
        while (isFree(x - 1 - room, y) && isFree(x + room, y)) room++
        return room
    })
}

/** At the largest size from `least` to `most` that fits, if any does. */
export function largestStack(
    description: Description,
    lettering: Lettering,
    plan: StackPlan,
    least: number,
    most: number,
): PlacedStack | undefined {
    let best = least <= most ? placeStack(description, lettering, plan, least) : undefined
    for (let fails = Math.floor(most) + 1; best && fails - best.size > 1; ) {
        const size: number = (best.size + fails) >> 1
        const stack = placeStack(description, lettering, plan, size)
        if (stack) best = stack
        else fails = size
    }
    return best
}

/** Undefined if the rows do not fit at this size. */
function placeStack(
    description: Description,
    lettering: Lettering,
    plan: StackPlan,
    size: number,
): PlacedStack | undefined {
    const stack: PlacedStack = { size, readings: [] }
    const { rows, main } = rowsOf(description, lettering, plan, stack)
    const gap = Math.max(2, Math.round(size / 6))
    const offsets = rows.map((_, i) =>
        rows.slice(0, i).reduce((sum, row) => sum + row.height + gap, 0),
    )
    const spareAt = (top: number): number[] =>
        rows.map(({ width, height }, i) => {
            const first = top + offsets[i]
            if (first < 0 || first + height > plan.room.length) return -1
            return (
                Math.min(plan.room.length * 2, ...plan.room.slice(first, first + height)) -
                Math.ceil(width / 2)
            )
        })

    const [from, to] = plan.centresAll || main < 0 ? [0, rows.length - 1] : [main, main]
    const best = plan.y - (rows.length && (offsets[from] + offsets[to] + rows[to].height - 1) / 2)
    const tops = plan.room
        .map((_, top) => top)
        .sort((a, b) => Math.abs(a - best) - Math.abs(b - best))
    const top = tops.find(tried => spareAt(tried).every(spare => spare >= 0))
    if (top === undefined) return undefined
    spareAt(top).forEach((spare, i) => {
        const { width, height, put } = rows[i]
        const [left, y] = [plan.x - (width >> 1), top + offsets[i]]
        put({ left, top: y, right: left + width, bottom: y + height }, spare)
    })
    return stack
}

/** `main` is the index of the first reading's row, or -1. */
function rowsOf(
    description: Description,
    lettering: Lettering,
    plan: StackPlan,
    stack: PlacedStack,
): { rows: Row[]; main: number } {
    const { size } = stack
    const smallSize = Math.min(size, Math.max(leastSize(description) + 1, Math.round(4 + size / 4)))
    const unit = lettering.caption(description.settings.unit ?? "", smallSize)
    const isInline = plan.unit === "after" && unit.width > 0

    const readings = description.readings.map((samples, i): Row => {
        const style = lettering.readingStyle(i, i ? smallSize : size)
        const font = lettering.fontOf(style)
        const texts = [...samples, "...", ...(i ? [] : ["--", "HI", "LO"])]
        const width = Math.max(...texts.map(each => lettering.widthOf(each, style)))
        if (i > 0 || !isInline) {
            // It takes any spare room too, for texts that are wider than foreseen.
            const put: Row["put"] = (box, spare) => {
                stack.readings[i] = {
                    ...box,
                    left: box.left - spare,
                    right: box.right + spare,
                    style,
                    align: 1,
                }
            }
            return { width, height: font.height, put }
        }
        const unitTop = Math.max(0, font.baseline - unit.baseline)
        const put: Row["put"] = (box, spare) => {
            stack.readings[i] = {
                ...box,
                left: box.left - spare,
                right: box.left + width,
                style,
                align: 2,
            }
            stack.unit = placeAt(unit, box.right - unit.width, box.top + unitTop)
        }
        return {
            width: width + 1 + (size >> 3) + unit.width,
            height: Math.max(font.height, unitTop + unit.height),
            put,
        }
    })

    const rows = [...readings]
    if (unit.width > 0 && !(isInline && readings.length > 0)) {
        const put: Row["put"] = box => {
            stack.unit = placeAt(unit, box.left, box.top)
        }
        rows.splice(plan.unit === "above" ? 0 : 1, 0, { ...unit, put })
    }
    if (plan.iconShape) {
        const put: Row["put"] = box => {
            stack.icon = box
        }
        rows.unshift({ ...iconSize(Math.max(8, Math.round(0.6 * size)), plan.iconShape), put })
    }
    return { rows, main: rows.indexOf(readings[0]) }
}

/** An icon's size, for its longer side and its width over its height. */
export function iconSize(side: number, shape: number): { width: number; height: number } {
    return {
        width: Math.ceil(side * Math.min(1, shape)),
        height: Math.ceil(side / Math.max(1, shape)),
    }
}
