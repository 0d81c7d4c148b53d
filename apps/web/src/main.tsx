import { render } from 'preact';
import { App } from './shell/app.tsx';
import { followWork } from './state/reading.ts';
import { resumeSession } from './state/session.ts';
import './styles/index.css';

await resumeSession();
followWork();
const root = document.getElementById('app') as HTMLElement;
root.replaceChildren();
render(<App />, root);
