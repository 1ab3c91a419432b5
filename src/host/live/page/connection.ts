// The page's link to the server: a stream of views comes in, and commands go out.

import { VERSION_HEADER, type View } from "./view.js"

/** What the tabs tell each other: a view as JSON, that the server is gone, or that a tab is new. */
type Message = { view: string } | "disconnected" | "opened"

/** The latest view stays after the server has gone. */
export const server: { view?: View; isConnected: boolean } = { isConnected: true }

let onChange = (): void => {}
let queue: Promise<unknown> = Promise.resolve()
let unanswered = 0
/** The first version of the view that reflects all of this tab's commands. */
let awaitedVersion = 0

/**
 * A browser opens only six connections to a server, and a stream keeps one for good. So the tab
 * that holds a lock has the only stream, and passes it on. When that tab closes, another takes over.
 */
export function connect(listener: () => void): void {
    onChange = listener
    const tabs = new BroadcastChannel("views")
    let passedOn: Message | undefined
    const passOn = (message: Message): void => {
        passedOn = message
        tabs.postMessage(message)
        receive(message)
    }
    tabs.onmessage = ({ data }: MessageEvent<Message>) => {
        if (data !== "opened") receive(data)
        else if (passedOn) tabs.postMessage(passedOn)
    }
    tabs.postMessage("opened")
    void navigator.locks.request("stream", () => {
        const events = new EventSource("events")
        events.onmessage = ({ data }) => passOn({ view: data })
        events.onerror = () => passOn("disconnected")
        // The lock is held until this settles.
        return new Promise(() => {})
    })
}

function receive(message: Message): void {
    server.isConnected = typeof message === "object"
    if (typeof message === "object") server.view = JSON.parse(message.view)
    else awaitedVersion = 0
    onChange()
}

/** One at a time, or a button's release could overtake its press. */
export function post(route: string): void {
    unanswered++
    queue = queue
        .then(() => fetch(route, { method: "POST" }))
        .then(({ headers }) => Number(headers.get(VERSION_HEADER)))
        .catch(() => 0)
        .then(version => {
            awaitedVersion = version
            if (--unanswered === 0) onChange()
        })
}

/** For a page that is closing, and so has no time to wait its turn. */
export function postAtOnce(route: string): void {
    fetch(route, { method: "POST", keepalive: true }).catch(() => {})
}

/** Until then, the view's values are older than what the user has done here. */
export function hasCaughtUp({ version }: View): boolean {
    return unanswered === 0 && version >= awaitedVersion
}
