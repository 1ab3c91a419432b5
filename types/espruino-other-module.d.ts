// Any module but ours: it is built into the firmware, or is fetched when the board is flashed.

declare const untyped: Untyped
export = untyped
