import { lazy } from "react";

export { BrokenRotationsNotice } from "./locomotives/BrokenRotationsNotice";

// Loaded when it is opened, as the charts' library is large.
export const AnalysisView = lazy(async () => ({ default: (await import("./AnalysisView")).AnalysisView }));
