/** The pixels from (left, top) up to, but not including, the column `right` and the row `bottom`. */
export interface Box {
    left: number
    top: number
    right: number
    bottom: number
}

/** Makes a box hold another too, if there is one. */
export function include(box: Box, other: Box | undefined): Box {
    if (!other) return box
    if (other.left < box.left) box.left = other.left
    if (other.top < box.top) box.top = other.top
    if (other.right > box.right) box.right = other.right
    if (other.bottom > box.bottom) box.bottom = other.bottom
    return box
}

/** Cuts a box down to what lies within another. */
export function clipTo(box: Box, other: Box): Box {
    if (other.left > box.left) box.left = other.left
    if (other.top > box.top) box.top = other.top
    if (other.right < box.right) box.right = other.right
    if (other.bottom < box.bottom) box.bottom = other.bottom
    return box
}
