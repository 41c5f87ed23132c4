export { FamilyPage } from "./FamilyPage";
export { OwnTrains } from "./OwnTrains";
export { useParentOverlay } from "./parentOverlay";
export { TimetableMenu } from "./TimetableMenu";
export { VariantNotices } from "./VariantNotices";
