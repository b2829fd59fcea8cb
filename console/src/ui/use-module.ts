import { useQuery, type UseQueryResult } from '@tanstack/preact-query';

/** Code that is fetched when first needed, with the loading and error states of any other data. */
export function useModule<Module>(
  name: string,
  load: () => Promise<Module>,
): UseQueryResult<Module> {
  return useQuery({
    queryKey: ['module', name],
    queryFn: () =>
      load().catch((cause: unknown) => {
        throw new Error('A part of the console did not load. Reload the page.', { cause });
      }),
    staleTime: Infinity,
    structuralSharing: false,
  });
}
