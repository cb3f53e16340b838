// The server, as the page sees it. The token is kept for this origin alone, and is never part of an address.
const KEY = "core-token";

export const token = {
  get: () => localStorage.getItem(KEY),
  set: (value) => localStorage.setItem(KEY, value),
  forget: () => localStorage.removeItem(KEY),
};

export class Refused extends Error {
  constructor(status, { message, details }) {
    const place = details?.file && [details.file, details.line].filter(Boolean).join(":");
    super([place, message, details?.cause].filter(Boolean).join(": "));
    Object.assign(this, { status, hint: details?.hint });
  }
}

export async function ask(path, body) {
  const headers = token.get() ? { authorization: `Bearer ${token.get()}` } : {};
  const posted = { method: "POST", body: JSON.stringify(body), headers: { ...headers, "content-type": "application/json" } };
  const response = await fetch(path, body ? posted : { headers });
  const { success, data, error } = await response.json();
  if (!success) throw new Refused(response.status, error);
  return data;
}

// Starts a task and waits for its result.
export async function perform(path, body) {
  let task = await ask(path, body);
  while (task.state === "running") task = await ask(`/v1/tasks/${task.id}?wait=20`);
  if (task.error) throw new Refused(0, task.error);
  return task.result;
}

// One WebSocket, which opens again by itself and renews its subscriptions.
export class Feed {
  #socket;
  #subscriptions = new Map();
  #count = 0;

  constructor(onState) {
    const open = () => {
      const bytes = String.fromCharCode(...new TextEncoder().encode(token.get()));
      const encoded = btoa(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
      this.#socket = new WebSocket(`${location.origin.replace("http", "ws")}/ws`, ["core", `bearer.${encoded}`]);
      this.#socket.onopen = () => {
        this.#subscriptions.forEach(({ wish }) => this.#send("subscribe", wish));
        onState(true);
      };
      this.#socket.onmessage = ({ data }) => {
        const message = JSON.parse(data);
        this.#subscriptions.get(message.id ?? message.channel)?.listener(message);
      };
      this.#socket.onclose = () => {
        onState(false);
        setTimeout(open, 2000);
      };
    };
    open();
  }

  #send(type, wish) {
    if (this.#socket.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify({ type, ...wish }));
  }

  // Returns a function that ends the subscription.
  subscribe(channel, listener, parameters) {
    const wish = parameters ? { channel, id: String(++this.#count), parameters } : { channel };
    this.#subscriptions.set(wish.id ?? channel, { wish, listener });
    this.#send("subscribe", wish);
    return () => {
      this.#subscriptions.delete(wish.id ?? channel);
      this.#send("unsubscribe", { channel, id: wish.id });
    };
  }
}
