export { BuildsScreen as default } from '@/components/builds/builds-screen';

export const metadata = { title: 'Builds' };
