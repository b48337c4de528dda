import { serveTasks } from '#threads/serve-tasks.js';
import { TASKS } from './tasks.js';

serveTasks(TASKS);
