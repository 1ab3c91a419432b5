// For tsc only. DeviceScript declares this type without members, so tsc would refuse for...of.
interface IterableIterator<T> {
    next(): { value: T }
}
