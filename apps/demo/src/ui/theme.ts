import { colorsTuple, createTheme } from "@mantine/core";

/** Ten shades, from the lightest to the darkest. */
const shades = (list: string): ReturnType<typeof colorsTuple> => colorsTuple(list.split(" "));

const HINT_BELOW = { defaultProps: { inputWrapperOrder: ["label", "input", "description", "error"] } };

/** The colours that are not Mantine's own are in styles/base.css. */
export const THEME = createTheme({
  fontFamily: "Inter, system-ui, sans-serif",
  fontSizes: { xs: "0.78rem", sm: "0.875rem", md: "0.9375rem" },
  defaultRadius: 7,
  cursorType: "pointer",
  respectReducedMotion: true,
  primaryShade: 7,
  colors: {
    blue: shades("#eef4fc #dbe8f8 #b6d0f0 #8db6e8 #6aa0de #4a88d0 #3374bf #2563ad #1e5393 #184478"),
    dark: shades("#e6eaf1 #c3cad6 #a4aebe #8490a3 #3a4557 #2b3443 #1f2733 #181f29 #11161e #0c1016"),
  },
  components: {
    TextInput: HINT_BELOW,
    NativeSelect: HINT_BELOW,
    Modal: { defaultProps: { radius: "lg", padding: "lg", closeButtonProps: { "aria-label": "Close" } } },
  },
});
