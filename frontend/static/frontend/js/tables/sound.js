/** Quiet sounds, made on the spot so that there is nothing to download. */

/** @type {AudioContext | undefined} */
let audio;

/** Browsers allow sound only once the player has touched the page. */
function context() {
  if (navigator.userActivation?.hasBeenActive === false) return undefined;
  audio ??= new AudioContext();
  // After a call or a locked screen, iOS leaves it "interrupted" and not "suspended".
  if (audio.state !== "running") audio.resume().catch(() => {});
  return audio;
}

/** @param {AudioContext} out @param {number} start @param {number} seconds @param {number} volume */
function fading(out, start, seconds, volume) {
  const fader = new GainNode(out, { gain: 0 });
  fader.gain.setValueAtTime(volume, start);
  fader.gain.exponentialRampToValueAtTime(0.0001, start + seconds);
  fader.connect(out.destination);
  return fader;
}

/** Filtered noise: card on felt. @param {number} pitch @param {number} seconds */
function brush(pitch, seconds) {
  const out = context();
  if (!out) return;
  const buffer = out.createBuffer(1, Math.ceil(out.sampleRate * seconds), out.sampleRate);
  buffer.getChannelData(0).forEach((_, at, samples) => {
    samples[at] = Math.random() * 2 - 1;
  });
  const noise = new AudioBufferSourceNode(out, { buffer });
  noise
    .connect(new BiquadFilterNode(out, { type: "bandpass", frequency: pitch }))
    .connect(fading(out, out.currentTime, seconds, 0.3));
  noise.start();
}

/** @param {number[]} pitches */
function chime(...pitches) {
  const out = context();
  if (!out) return;
  pitches.forEach((frequency, beat) => {
    const start = out.currentTime + beat * 0.12;
    const note = new OscillatorNode(out, { frequency });
    note.connect(fading(out, start, 0.5, 0.06));
    note.start(start);
    note.stop(start + 0.5);
  });
}

export const sounds = {
  card: () => brush(1900, 0.1),
  sweep: () => brush(800, 0.4),
  bid: () => chime(440),
  yourTurn: () => chime(660),
  won: () => chime(523, 659, 784, 1047),
  lost: () => chime(392, 330),
};
