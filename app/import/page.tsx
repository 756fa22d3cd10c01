export { FirstRunScreen as default } from '@/components/imports/first-run-screen';

export const metadata = { title: 'Import' };
