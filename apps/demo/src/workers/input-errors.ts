// comlink passes on only the name, the message and the stack of an error. With this module on both sides, an
// `InputError` arrives as one, with its code, and with its advice in terms of the page's controls.

import { type ErrorCode, InputError } from "@fairdim/model";
import { worded } from "@fairdim/model/internal";
import { type TransferHandler, transferHandlers } from "comlink";
import { wordingOf } from "../work/controls.js";

type Sent = { code?: ErrorCode; message: string };

const usual = transferHandlers.get("throw") as TransferHandler<{ value: unknown }, Sent>;

transferHandlers.set("throw", {
  canHandle: usual.canHandle,
  serialize({ value }) {
    if (!(value instanceof InputError)) return usual.serialize({ value });
    return [{ code: value.code, message: worded(value, wordingOf()).message }, []];
  },
  deserialize(sent) {
    if (sent.code === undefined) return usual.deserialize(sent);
    throw new InputError(sent.message, { code: sent.code });
  },
} satisfies typeof usual as TransferHandler<unknown, unknown>);
