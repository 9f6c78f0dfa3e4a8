import "./styles/colours.css";
import "./styles/controls.css";
import "./styles/page.css";
import "./styles/editor.css";
import "./styles/run.css";
import "./styles/lab.css";
import "./styles/compile.css";
import "./styles/back-end.css";
import "./styles/formal.css";
import "./styles/exercises.css";
import "./styles/assignment.css";
import "./styles/timing.css";
import "./styles/scanner.css";

import { effect } from "@preact/signals";
import { render } from "preact";
import { listen } from "./page/events.ts";
import { Page } from "./page/Page.tsx";
import { preferences } from "./work/preferences.ts";
import { activeFile } from "./work/projects.ts";
import { startWork } from "./work/start.ts";

// Setting `lang` makes the browser restyle every element, so this must not run at each key.
effect(() => {
  const { language, theme, textSize } = preferences.value;
  const root = document.documentElement;
  root.lang = language;
  root.dataset.theme = theme;
  root.style.fontSize = `${(16 * textSize) / 100}px`;
});

effect(() => {
  document.title = activeFile.value ? `${activeFile.value.name} – mlc` : "mlc";
});

void startWork().then(() => {
  render(<Page />, document.getElementById("page") ?? document.body);
  listen();
});
