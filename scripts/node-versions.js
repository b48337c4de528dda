/** `range` is made of `^MAJOR.MINOR` and `>=MAJOR.MINOR`, with `||` between. */
export function isAmong(range, version) {
  const [major, minor] = version.split('.').map(Number);
  return range.split('||').some((part) => {
    const [leastMajor, leastMinor] = part.match(/\d+/g).map(Number);
    return major === leastMajor ? minor >= leastMinor : major > leastMajor && part.includes('>=');
  });
}
