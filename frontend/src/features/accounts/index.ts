export { AccountMenu } from "./AccountMenu";
export { AdministratorsPage } from "./AdministratorsPage";
export { NewPasswordPage } from "./NewPasswordPage";
export { PeoplePage } from "./PeoplePage";
export { useAccounts, useSession, useUser } from "./queries";
export { SignInPage } from "./SignInPage";
