export { LibrariesScreen as default } from '@/components/libraries/libraries-screen';

export const metadata = { title: 'Libraries' };
