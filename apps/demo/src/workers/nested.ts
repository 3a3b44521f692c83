/** What a worker sends its page to have another started. It comes with a port for messages and one for control. */
export interface StartRequest {
  startWorker: string;
}

/**
 * Makes `new Worker` in this worker ask the page to start it. While a debugger is attached, Firefox can block for ever
 * in that call inside a worker, and then no timer of the caller runs either, so no time limit could hold.
 */
export function leaveWorkersToThePage(): void {
  const askPage = self.postMessage.bind(self);
  class NestedWorker extends EventTarget {
    private readonly messages = new MessageChannel();
    private readonly control = new MessageChannel();

    constructor(url: URL | string) {
      super();
      const { messages, control } = this;
      messages.port1.onmessage = ({ data }) => this.dispatchEvent(new MessageEvent("message", { data }));
      control.port1.onmessage = ({ data: message }) => this.dispatchEvent(new ErrorEvent("error", { message }));
      const request: StartRequest = { startWorker: new URL(url, location.href).href };
      askPage(request, { transfer: [messages.port2, control.port2] });
    }

    postMessage(message: unknown, transfer: Transferable[] = []): void {
      this.messages.port1.postMessage(message, transfer);
    }

    terminate(): void {
      this.messages.port1.close();
      this.control.port1.postMessage("end");
    }
  }
  Object.assign(self, { Worker: NestedWorker });
}
