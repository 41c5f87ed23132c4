export { ApprovalPage } from "./ApprovalPage";
export { ReviewNotice } from "./ReviewNotice";
export { ReviewPage } from "./ReviewPage";
export { SubmitDialog } from "./SubmitDialog";
