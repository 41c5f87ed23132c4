import { Group, Menu, Text, UnstyledButton } from "@mantine/core";
import {
  IconChevronDown,
  IconExternalLink,
  IconKey,
  IconLanguage,
  IconLogout,
  IconUsers,
  IconWebhook,
} from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "react-router";
import { NotificationBell } from "@/features/notifications";
import { type Language, LANGUAGES } from "@/i18n";
import { switchLanguage } from "@/ui/LanguageSwitch";
import { notifyFailure } from "@/ui/notify";
import { PersonAvatar } from "@/ui/PersonAvatar";
import { PasswordDialog } from "./PasswordDialog";
import { useSession, useSignIn, useSignOut, useUser } from "./queries";

/** This computer's other name. Cookies go by name, so a window there can be someone else. */
function twinAddress(path: string): string {
  const url = new URL(path, location.origin);
  url.hostname = url.hostname === "localhost" ? "127.0.0.1" : "localhost";
  return url.href;
}

/** The right end of every page's header. */
export function AccountMenu({ compact }: { compact?: boolean }) {
  const [changingPassword, setChangingPassword] = useState(false);
  return (
    <Group gap={compact ? 4 : "sm"} wrap="nowrap" flex="none">
      <NotificationBell />
      <OwnMenu compact={compact} onPassword={() => setChangingPassword(true)} />
      {changingPassword && <PasswordDialog onClose={() => setChangingPassword(false)} />}
    </Group>
  );
}

function OwnMenu({ compact, onPassword }: { compact?: boolean; onPassword: () => void }) {
  const { t, i18n } = useTranslation("accounts");
  const user = useUser();
  const session = useSession().data;
  const others = session?.demo_accounts.filter((account) => account.id !== user.id) ?? [];
  const { pathname, search } = useLocation();
  const signIn = useSignIn();
  const signOut = useSignOut();
  return (
    <Menu position="bottom-end" shadow="md" width={260}>
      <Menu.Target>
        <UnstyledButton aria-label={t("menu", { name: user.name })} style={{ flex: "none" }}>
          <Group gap={6} wrap="nowrap">
            <PersonAvatar person={user} />
            {!compact && <Text size="sm">{user.name}</Text>}
            <IconChevronDown size={14} />
          </Group>
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>{t("signedInAs", { name: user.name })}</Menu.Label>
        {user.is_administrator && (
          <>
            <Menu.Item component={Link} to="/people" leftSection={<IconUsers size={16} />}>
              {t("people.title")}
            </Menu.Item>
            <Menu.Item component={Link} to="/webhook-targets" leftSection={<IconWebhook size={16} />}>
              {t("webhookTargets")}
            </Menu.Item>
          </>
        )}
        {Object.entries(LANGUAGES)
          .filter(([language]) => language !== i18n.language)
          .map(([language, name]) => (
            <Menu.Item
              key={language}
              lang={language}
              leftSection={<IconLanguage size={16} />}
              onClick={() => void switchLanguage(language as Language)}
            >
              {name}
            </Menu.Item>
          ))}
        {session?.has_password && (
          <Menu.Item leftSection={<IconKey size={16} />} onClick={onPassword}>
            {t("change.title")}
          </Menu.Item>
        )}
        <Menu.Item
          leftSection={<IconLogout size={16} />}
          onClick={() => signOut.mutate(undefined, { onError: notifyFailure })}
        >
          {t("signOut")}
        </Menu.Item>
        {others.length > 0 && (
          <>
            <Menu.Divider />
            <Menu.Label>{t("demo.switch")}</Menu.Label>
            {others.map((account) => (
              <Menu.Item
                key={account.id}
                leftSection={<PersonAvatar person={account} size={20} aria-hidden />}
                onClick={() => signIn.mutate({ username: account.username }, { onError: notifyFailure })}
              >
                {account.name}
              </Menu.Item>
            ))}
            <Menu.Item
              component="a"
              target="_blank"
              href={twinAddress(pathname + search)}
              leftSection={<IconExternalLink size={16} />}
            >
              {t("demo.secondWindow")}
            </Menu.Item>
          </>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
