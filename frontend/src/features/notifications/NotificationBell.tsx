import { ActionIcon, Box, Indicator, Menu, Text } from "@mantine/core";
import { IconBell } from "@tabler/icons-react";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "react-router";
import { formatMoment } from "@/ui/dates";
import { useMarkRead, useNotifications } from "./queries";

export function NotificationBell() {
  const { t } = useTranslation("notifications");
  const { unread = 0, latest = [] } = useNotifications().data ?? {};
  const { mutate: markRead } = useMarkRead();
  const path = useLocation().pathname;
  // What is about the open page is news no longer.
  const seen = latest.find((each) => !each.is_read && each.path === path)?.id;
  useEffect(() => {
    if (seen) markRead({ up_to: seen, path });
  }, [seen, path, markRead]);
  return (
    <Menu
      position="bottom-end"
      shadow="md"
      width={380}
      onClose={() => unread > 0 && latest[0] && markRead({ up_to: latest[0].id })}
    >
      <Indicator
        label={Math.min(unread, 99)}
        size={15}
        offset={4}
        zIndex={1}
        disabled={unread === 0}
        flex="none"
        styles={{ indicator: { fontSize: 10, pointerEvents: "none" } }}
      >
        <Menu.Target>
          <ActionIcon
            variant="subtle"
            color="gray.7"
            display="flex"
            aria-label={unread ? t("unread", { count: unread }) : t("title")}
          >
            <IconBell size={17} stroke={1.7} />
          </ActionIcon>
        </Menu.Target>
      </Indicator>
      <Menu.Dropdown>
        <Menu.Label>{t(latest.length ? "title" : "none")}</Menu.Label>
        <Box mah="60vh" style={{ overflowY: "auto" }}>
          {latest.map((each) => (
            <Menu.Item key={each.id} component={Link} to={each.path}>
              <Text fz={13} fw={each.is_read ? 400 : 600} lineClamp={3}>
                {each.message}
              </Text>
              <Text size="xs" c="dimmed" lineClamp={2}>
                {[each.by.name, each.project_name, formatMoment(each.created_at)].join(" · ")}
              </Text>
            </Menu.Item>
          ))}
        </Box>
      </Menu.Dropdown>
    </Menu>
  );
}
