export const MARKUP_NAME = `<img src=x onerror="document.title='run'"></svg><script>document.title='run'</script>`;
export const FORMULA_NAMES = ["=SUM(A1:A9)", "@home;=1+1", "-2+3"];

/** A scenario whose names look like markup, formulas, or JavaScript's own keys. */
export const ODD_SCENARIO = {
  name: MARKUP_NAME,
  description: "</p><b>bold</b> & \u0007 bell",
  slots: 300,
  channels: 3,
  powersDbm: [0, 10],
  links: [MARKUP_NAME, ...FORMULA_NAMES, "__proto__", "constructor", 'a "b", c\u0001'].map((name) => ({ name })),
  interferers: [{ name: "<i>oven</i>", kind: "steady", channels: [2], receivedDbm: -70 }],
};
