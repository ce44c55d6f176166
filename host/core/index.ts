// "airbandit/node": the node wrapper alone. Nothing here or below it needs Node.js.

export type { CoreExports, DiagnosticName, ErrorName, OptionName, StrategyName, UtilityShape } from "./abi.js";
export { Core, type NodeSettings } from "./core.js";
export { CoreError } from "./errors.js";
export type { LinkReceiver, LinkSender, ReceiverSettings } from "./link.js";
export type { NodeDiagnostics, NodeKind, NodeOptions, NodeRate, NodeUtility, RadioNode } from "./node.js";
