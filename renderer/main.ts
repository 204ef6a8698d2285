import { mount } from 'svelte';
import './theme.css';
import './elements.css';
import App from './shell/App.svelte';
import { connect } from './station/station.svelte';

connect();
mount(App, { target: document.body });
