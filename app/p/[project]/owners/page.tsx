export { OwnersScreen as default } from '@/components/owners/owners-screen';

export const metadata = { title: 'Owners' };
