export { FAMILIES, type FamilyName } from "./families.js";
export { type Family, type FamilyMember, type FamilySize, familyMembers } from "./family.js";
export { generate, RECIPE_VERSION } from "./generate.js";
export { type CompleteOptions, completeLog, FleetTooSmall } from "./log/complete.js";
export { type Bookings, type GenerateOptions, LAYOUTS, type Notice, type Recipe, TIME_PATTERNS } from "./options.js";
