// The frames of frames.py, unpacked.

// Looks up the shared values, and adds up the changes into the state after each step.
export function unpackFrames(script, lane) {
  let before = { clique: new Set(lane.clique), forbidden: new Map(), best: -Infinity };
  return lane.frames.map((positions, index) => {
    const frame = Object.fromEntries(
      script.fields.map((field, i) => [field, script.shared[positions[i]]]),
    );
    const clique = new Set(before.clique);
    if (frame.entered !== null) clique.add(frame.entered);
    clique.delete(frame.left);
    const kept = [...before.forbidden].filter(([vertex]) => !frame.freed.includes(vertex));
    const weight = lane.weights[index];
    return (before = Object.assign(frame, {
      clique,
      weight,
      forbidden: new Map([...kept, ...frame.barred]),
      best: Math.max(before.best, weight),
      step: script.first + index,
      firstSeen: lane.firstSeen[index],
      distinct: lane.distinct[index],
    }));
  });
}

// A search that has ended stays at its last frame.
export function frameAt(script, lane, step) {
  return lane.frames[step - script.first] ?? lane.frames.at(-1);
}

export function sceneAt(script, step) {
  return script.scenes.findLast(({ first }) => first <= step);
}
