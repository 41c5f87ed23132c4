export { ApprovalPage } from "./ApprovalPage";
export { useReviewList } from "./queries";
export { ReviewNotice } from "./ReviewNotice";
export { ReviewPage } from "./ReviewPage";
export { SubmitDialog } from "./SubmitDialog";
