// Reads Playwright's traces. Nothing outside this folder knows their format.
export {
  findTraces,
  passedOverLines,
  refuseIfNoneIsUsable,
  tryTrace,
  type PassedOver,
  type TraceFolder,
} from './folder.js';
export type * from './model.js';
export { locatorCode, narrows } from './selectors.js';
export { callAt, positionOf } from './positions.js';
export { CONTEXT_OPTIONS } from './context-options.js';
export { TypedText } from './typed-text.js';
