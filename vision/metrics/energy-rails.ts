const INPUT = /^[vp]?in\b|^vin_|input|board|total|supply|usb|12v|vcc12|(?<![\d.])5v/i;
const OWN = /vcc|vdd|vadj|mgt|core|fpga|aux|bram|ddr|^v?(int|io)\b/i;
/** No board's input has such a name, so "VCCINT supply" is the part's own rail. */
const SURELY_OWN = /v(cc|dd)[_ ]?(p?int|p?aux|bram|io|o(?![a-z])|core)|vcore|vadj|mgt/i;

/**
 * The rails that may be added up, going by their names. A board's input already holds its own rails, and so may a
 * supply's channel, so neither is ever added to them. A rail that two instruments read counts once.
 */
export function railsToSum<Rail extends { source: string; rail: string }>(rails: readonly Rail[]): Rail[] {
  const own = rails.filter(({ rail }) => SURELY_OWN.test(rail) || (OWN.test(rail) && !INPUT.test(rail)));
  const nameOf = ({ rail }: Rail): string => rail.toUpperCase();
  if (own.length > 0) return own.filter((rail) => own.find((other) => nameOf(other) === nameOf(rail)) === rail);
  const input = rails.find(({ rail }) => /total/i.test(rail)) ?? rails.find(({ rail }) => INPUT.test(rail));
  return input ? [input] : rails.filter(({ source }) => source === rails[0].source);
}
