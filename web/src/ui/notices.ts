// Short messages at the foot of the page. News goes by itself; an error stays until it is closed.

import { signal } from "@preact/signals";

const NEWS_MILLISECONDS = 8000;
const ACTION_MILLISECONDS = 60_000;
const NOTICE_LIMIT = 4;

export interface Notice {
  kind: "news" | "error";
  text: string;
  action?: { label: string; perform: () => void };
}

export const notices = signal<Notice[]>([]);

export function dismiss(notice: Notice): void {
  notices.value = notices.peek().filter((other) => other !== notice);
}

export function notify(kind: Notice["kind"], text: string, action?: Notice["action"]): void {
  const notice = { kind, text, action };
  const others = notices.peek().filter((other) => other.text !== text);
  notices.value = [...others, notice].slice(-NOTICE_LIMIT);
  if (kind === "news")
    setTimeout(() => dismiss(notice), action ? ACTION_MILLISECONDS : NEWS_MILLISECONDS);
}
