// For tsc only. DeviceScript's iterator type has no members, so tsc would refuse for...of.
interface Array<T> {
    [Symbol.iterator](): { next(): { value: T } }
}
