// The bitmap display, with the settings of MARS's.

import { computed, useSignalEffect } from "@preact/signals";
import { useRef } from "preact/hooks";
import { downloadPng } from "../graphs/png.ts";
import { attempt } from "../ui/attempt.ts";
import { Button } from "../ui/Button.tsx";
import { Choice } from "../ui/Fields.tsx";
import { PanelButton } from "../ui/Popover.tsx";
import { useAnswer } from "../ui/useAnswer.ts";
import { say, type Sentence } from "../words/say.ts";
import { stemOf, type WorkFile } from "../work/file.ts";
import { changeSettings } from "../work/projects.ts";
import { DISPLAY_SIZES, type Settings, UNIT_SIZES } from "../work/settings.ts";
import { hexadecimal } from "./bases.ts";
import { screenOf, target } from "./control.ts";
import { inspect } from "./inspection.ts";
import { pixels } from "./session.ts";

function DisplaySettings({ file }: { file: WorkFile }) {
  const bases = useAnswer(() => inspect("displayBases", {}), []).value ?? [];
  const choice = (key: keyof Settings, label: Sentence, choices: [number, string][]) => (
    <Choice
      label={say(label)}
      value={file.settings[key]}
      choices={choices}
      onChange={(value) => changeSettings(file.id, { [key]: value })}
    />
  );
  const numbers = (sizes: number[]) => sizes.map((size): [number, string] => [size, String(size)]);
  return (
    <div class="form">
      {choice("unitWidth", "Unit width in pixels", numbers(UNIT_SIZES))}
      {choice("unitHeight", "Unit height in pixels", numbers(UNIT_SIZES))}
      {choice("displayWidth", "Display width in pixels", numbers(DISPLAY_SIZES))}
      {choice("displayHeight", "Display height in pixels", numbers(DISPLAY_SIZES))}
      {choice(
        "displayBase",
        "Base address",
        bases.map(({ address, name }) => [address, `${hexadecimal(address)} (${say(name)})`]),
      )}
      <p class="note">{say("Each unit is one word, 0x00RRGGBB, row after row.")}</p>
    </div>
  );
}

const isBlank = computed(
  () => pixels.value?.every((byte, index) => byte === 0 || index % 4 === 3) ?? false,
);

export function Display({ file }: { file: WorkFile }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height, address } = screenOf(file.settings);
  useSignalEffect(() => {
    const [element, picture] = [canvas.current, pixels.value];
    if (!element || !target.value) return;
    const size = screenOf(target.value.settings);
    Object.assign(element, { width: size.width, height: size.height }); // which also clears it
    if (picture?.length === 4 * size.width * size.height)
      element.getContext("2d")?.putImageData(new ImageData(picture, size.width), 0, 0);
  });
  const save = () => {
    const { name, settings } = file;
    if (canvas.current)
      attempt(
        downloadPng(
          `${stemOf(name)}.png`,
          canvas.current,
          settings.displayWidth,
          settings.displayHeight,
        ),
      );
  };
  const summary = say("{width} × {height} words at {address}", {
    width,
    height,
    address: hexadecimal(address),
  });
  return (
    <>
      <div class="bar">
        <PanelButton label={summary} icon="sliders" look="outlined" hasArrow>
          {() => <DisplaySettings file={file} />}
        </PanelButton>
        {isBlank.value && (
          <span class="note">
            {say("Nothing is drawn yet. Is this the address that the program uses?")}
          </span>
        )}
        <span class="spring" />
        <Button label={say("Save the picture")} icon="save" showsLabel="never" onClick={save} />
      </div>
      <div
        class="display"
        onClick={() => document.querySelector<HTMLElement>(".keyboard input")?.focus()}
      >
        <canvas
          ref={canvas}
          role="img"
          aria-label={say("Bitmap display")}
          style={{ "--shape": file.settings.displayWidth / file.settings.displayHeight }}
        />
      </div>
    </>
  );
}
