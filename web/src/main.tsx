import '@fontsource-variable/inter';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { queryClient } from './api/queries';
import { App } from './shell/app';
import { startRouting } from './shell/route';
import { startTheme } from './shell/theme';
import './styles/base.css';
import './styles/controls.css';
import './styles/surfaces.css';
import './styles/layout.css';
import './styles/line-up.css';
import './styles/plan.css';
import './styles/berth-chart.css';
import './styles/top-bar.css';
import './styles/pages.css';

startTheme();
startRouting();
createRoot(document.getElementById('root')!).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
