// MIDI notes, played by one oscillator each.

import type { Sound } from "../engine/types.ts";

const VOICE_LIMIT = 32;
const LOUDEST = 0.2;

/** For General MIDI's sixteen families of eight instruments: a wave, and whether a note fades. */
function timbreOf(instrument: number): { wave: OscillatorType; fades: boolean } {
  const family = instrument >> 3;
  if (family <= 1) return { wave: family ? "sine" : "triangle", fades: true }; // pianos, bells
  if (family === 3 || family === 4) return { wave: "triangle", fades: true }; // guitars, basses
  if (family >= 5 && family <= 7) return { wave: "sawtooth", fades: false }; // strings, brass
  return { wave: family === 9 ? "sine" : "square", fades: family >= 14 }; // pipes; reeds and the rest
}

let audio: AudioContext | undefined;
const voices = new Set<OscillatorNode>();

export function play({ pitch, instrument, volume, milliseconds }: Sound): void {
  if (voices.size >= VOICE_LIMIT || volume === 0) return;
  audio ??= new AudioContext();
  const { wave, fades } = timbreOf(instrument);
  const [start, level] = [audio.currentTime, (LOUDEST * volume) / 127];
  const end = start + milliseconds / 1000;
  // Note 69 is the A of 440 Hz, and twelve notes make an octave.
  const voice = new OscillatorNode(audio, {
    type: wave,
    frequency: 440 * 2 ** ((pitch - 69) / 12),
  });
  const envelope = new GainNode(audio, { gain: 0 });
  envelope.gain.setTargetAtTime(level, start, 0.005);
  if (fades) envelope.gain.setTargetAtTime(0, Math.min(start + 0.03, end), 0.5);
  envelope.gain.setTargetAtTime(0, end, 0.02);
  voice.connect(envelope).connect(audio.destination);
  voice.onended = () => voices.delete(voice);
  voices.add(voice);
  voice.start(start);
  voice.stop(end + 0.15);
}

export function silence(): void {
  for (const voice of voices) voice.stop();
}
