import { notifications } from "@mantine/notifications";

const LOOK = { withBorder: true, py: 6, styles: { description: { color: "inherit", fontSize: 13 } } };

export function notifyFailure(error: Error) {
  notifications.show({ ...LOOK, color: "red", message: error.message, autoClose: 10_000 });
}

/** Passing news. It lies over the lists, so it lets the mouse through. */
export function notify(message: string, title?: string) {
  notifications.show({ ...LOOK, title, message, withCloseButton: false, style: { pointerEvents: "none" } });
}
