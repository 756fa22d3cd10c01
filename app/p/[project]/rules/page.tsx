export { RulesScreen as default } from '@/components/rules/rules-screen';

export const metadata = { title: 'Rules' };
