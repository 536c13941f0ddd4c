import { messageOf } from '../model/message-of';

type Reply<Result> = { result: Result } | { failure: string };

/** Rejects with the message of what the worker threw. */
export function call<Result>(worker: Worker, message: unknown): Promise<Result> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(message, [port2]);
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }: MessageEvent<Reply<Result>>) => {
      port1.close();
      if ('result' in data) resolve(data.result);
      else reject(new Error(data.failure));
    };
  });
}

/** The worker's side of `call`. */
export function serveCalls<Message>(answer: (message: Message) => unknown): void {
  addEventListener('message', ({ data, ports: [port] }: MessageEvent<Message>) => {
    void Promise.resolve(data)
      .then(answer)
      .then(
        (result) => port.postMessage({ result }),
        (error) => port.postMessage({ failure: messageOf(error) }),
      );
  });
}
