import { createRoot } from 'react-dom/client';
import { Router } from 'wouter';
import { App } from './shell/app.js';
import { useHashLocation } from './shell/hash-location.js';

createRoot(document.getElementById('root')!).render(
  <Router hook={useHashLocation}>
    <App />
  </Router>,
);
