// Plays the maps that change over time. Without it, each shows its worst hour.
for (const player of document.querySelectorAll('.player')) {
  const [button, slider, label] = player.children;
  const hours = player.dataset.hours.split(' ');
  const layers = [...player.parentNode.querySelectorAll('g[data-frames]')].filter(g => g.dataset.frames)
    .map(g => ({shapes: g.children, frames: g.dataset.frames.split(' '), colours: g.dataset.colours.split(' ')}));
  let timer;
  const show = () => {
    label.textContent = 'Hour ' + hours[slider.value];
    for (const {shapes, frames, colours} of layers) {
      [...frames[slider.value]].forEach((letter, i) => {
        const shade = letter.charCodeAt(0) - 65;
        shade ? shapes[i].setAttribute('color', colours[shade]) : shapes[i].removeAttribute('color');
      });
    }
  };
  const stop = () => { timer = clearInterval(timer); button.textContent = 'Play'; };
  slider.oninput = () => { stop(); show(); };
  button.onclick = () => {
    if (timer) return stop();
    slider.value = 0;
    button.textContent = 'Stop';
    show();
    timer = setInterval(() => slider.value === slider.max ? stop() : (slider.value++, show()), 200);
  };
}
