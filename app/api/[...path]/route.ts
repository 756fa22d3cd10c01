// For `npm run dev`, which reloads it. In production the server in front of Next calls the same function.
export { answerApi as DELETE, answerApi as GET, answerApi as POST, answerApi as PUT } from '@/lib/server/api';
