import { useMediaQuery } from "@mantine/hooks";

/** Whether the window is as narrow as a phone, by the same measure as the style sheets. */
export function usePhone(): boolean {
  return useMediaQuery("(max-width: 34rem)", undefined, { getInitialValueInEffect: false });
}

/** Whether the window has no room for the settings beside the result. */
export function useNarrow(): boolean {
  return useMediaQuery("(max-width: 56rem)", undefined, { getInitialValueInEffect: false });
}
