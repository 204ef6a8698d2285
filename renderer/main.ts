import { mount } from 'svelte';
import { LIGHT } from '../app/charts/colours';
import './theme.css';
import './elements.css';
import App from './shell/App.svelte';
import { connect } from './station/station.svelte';

for (const [name, colour] of Object.entries(LIGHT))
  document.documentElement.style.setProperty(`--light-${name}`, colour);
connect();
mount(App, { target: document.body });
