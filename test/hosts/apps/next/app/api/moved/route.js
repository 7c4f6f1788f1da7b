import { withRequestLogging } from 'logwright/fetch';
import { redirect } from 'next/navigation';

export const GET = withRequestLogging(() => redirect('/'));
