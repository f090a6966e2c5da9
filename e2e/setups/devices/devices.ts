/** Sizes in CSS pixels. Chromium's own device names change between versions, so none is used. */
export const DEVICES = {
  'small-phone': { width: 360, height: 640, pixelRatio: 2 },
  'large-phone': { width: 430, height: 932, pixelRatio: 2 },
  tablet: { width: 820, height: 1180, pixelRatio: 1 },
};
