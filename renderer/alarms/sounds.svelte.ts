import type { Annunciation } from '../../app/station/state';

/** They differ in rhythm and contour as well as pitch, so that they can be told apart through a door. */
const TUNES: Record<Annunciation['sound'], { hertz: number[]; noteS: number; loudness: number }> = {
  notice: { hertz: [523, 784], noteS: 0.12, loudness: 0.25 },
  advisory: { hertz: [587], noteS: 0.45, loudness: 0.5 },
  warning: { hertz: [784, 587, 0, 784, 587], noteS: 0.2, loudness: 0.75 },
  critical: { hertz: [1047, 1047, 1047, 0, 1319, 1319, 0, 1047, 1047, 1047], noteS: 0.12, loudness: 1 },
};

/** Opening the audio waits on the desktop app's main process. If that has hung, the screen must say so first. */
const PAINT_FIRST_MS = 400;

/** A browser stays silent until the page has been touched. */
export const speaker = $state({
  blocked: location.protocol !== 'app:' && !navigator.userActivation?.hasBeenActive,
});

export function play(sound: Annunciation['sound'], volumePct: number): void {
  if (!speaker.blocked && volumePct > 0) setTimeout(playNow, PAINT_FIRST_MS, sound, volumePct);
}

// One context, suspended between sounds. A running one keeps a thread busy all night, and Chromium never gives back
// all the memory of a closed one.
let context: AudioContext | undefined;
let restTimer: number | undefined;
const REST_AFTER_MS = 5000;

function playNow(sound: Annunciation['sound'], volumePct: number): void {
  const { hertz, noteS, loudness } = TUNES[sound];
  const audio = (context ??= new AudioContext());
  void audio.resume();
  hertz.forEach((frequency, index) => {
    if (frequency === 0) return;
    const start = audio.currentTime + 0.1 + index * noteS;
    const tone = new OscillatorNode(audio, { type: 'triangle', frequency });
    const envelope = new GainNode(audio, { gain: 0 });
    envelope.gain.setValueAtTime(0, start);
    envelope.gain.linearRampToValueAtTime(loudness * (volumePct / 100) ** 2, start + 0.015);
    envelope.gain.linearRampToValueAtTime(0, start + noteS * 0.95);
    tone.connect(envelope).connect(audio.destination);
    tone.onended = () => envelope.disconnect();
    tone.start(start);
    tone.stop(start + noteS);
  });
  clearTimeout(restTimer);
  restTimer = setTimeout(() => void audio.suspend(), REST_AFTER_MS);
}
