export { HotspotsScreen as default } from '@/components/hotspots/hotspots-screen';

export const metadata = { title: 'Hot spots' };
