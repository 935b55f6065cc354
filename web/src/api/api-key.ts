import { createSavedStore } from '../shell/store';

export const apiKey = createSavedStore('key');
