import { notifications } from "@mantine/notifications";

export function notifyFailure(error: Error) {
  notifications.show({ color: "red", message: error.message, autoClose: 10_000 });
}

export function notify(message: string, title?: string) {
  notifications.show({ title, message });
}
