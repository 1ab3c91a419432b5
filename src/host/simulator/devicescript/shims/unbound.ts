/** Reading a method from its object would bind it to that object. */
export function unbound<Method>(methods: object, name: string): Method {
    return Object.values(methods)[Object.keys(methods).indexOf(name)]
}
