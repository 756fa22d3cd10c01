import { titleFromParam } from '@/components/shell/page-title';

export { OwnerScreen as default } from '@/components/owners/owner-screen';

export const generateMetadata = titleFromParam('name', 'Owner');
