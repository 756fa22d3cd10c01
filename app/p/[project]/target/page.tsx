import { titleFromParam } from '@/components/shell/page-title';

export { TargetScreen as default } from '@/components/targets/target-screen';

export const generateMetadata = titleFromParam('label', 'Target');
