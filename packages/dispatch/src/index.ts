export { withAllOptional } from "./bookings.js";
export { Dispatcher, type DispatcherOptions } from "./dispatcher.js";
export { HINDSIGHT_CAVEAT, type HindsightOptions, withHindsight } from "./hindsight.js";
export type { Booking, Fleet } from "./order-book.js";
export { insertionPolicy } from "./policies/insertion.js";
export { type SearchOptions, searchPolicy } from "./policies/search.js";
export type { Decision, Orders, Policy, Remaining } from "./policy.js";
export { explainRefusals, hasNoNotice, type Refusal } from "./refusals.js";
export {
  type Decisions,
  POLICY_NAMES,
  type PolicyName,
  type Replay,
  type ReplayOptions,
  type ReplayProgress,
  replay,
} from "./replay.js";
export { SERVICE_LABELS, type Service, serviceOf, serviceRows } from "./service.js";
