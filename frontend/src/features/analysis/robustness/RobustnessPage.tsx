import { Tabs } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useAddress } from "@/ui/address";
import { OneDelay } from "./OneDelay";
import { RandomDelays } from "./RandomDelays";

export function RobustnessPage() {
  const { t } = useTranslation("robustness");
  const [address, go] = useAddress();
  return (
    <Tabs
      h="100%"
      keepMounted={false}
      value={address.get("delays") === "one" ? "one" : "random"}
      onChange={(tab) => go({ delays: tab === "one" ? tab : null })}
      styles={{
        root: { display: "flex", flexDirection: "column" },
        tab: { fontSize: 13 },
        panel: { flex: 1, minHeight: 0 },
      }}
    >
      <Tabs.List px="xs">
        <Tabs.Tab value="random">{t("random.title")}</Tabs.Tab>
        <Tabs.Tab value="one">{t("one.title")}</Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel value="random">
        <RandomDelays />
      </Tabs.Panel>
      <Tabs.Panel value="one">
        <OneDelay />
      </Tabs.Panel>
    </Tabs>
  );
}
