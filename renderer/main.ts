import { mount } from 'svelte';
import { LIGHT } from '../app/charts/colours';
import './theme.css';
import './elements.css';
import App from './shell/App.svelte';
import { connect } from './station/station.svelte';

for (const [name, colour] of Object.entries(LIGHT))
  document.documentElement.style.setProperty(`--light-${name}`, colour);
// The first use of a canvas waits on the desktop app's main process. If that hung then, a page that already showed
// values would freeze on them, with no warning.
document.createElement('canvas').getContext('2d')?.setTransform(2, 0, 0, 2, 0, 0);
connect();
mount(App, { target: document.body });
