type WithoutNulls<Value> = Value extends null
  ? undefined
  : Value extends object
    ? { [Key in keyof Value]: WithoutNulls<Value[Key]> }
    : Value;

/** An answer as the chart takes it: what the API gives as null is absent there. */
export function withoutNulls<Value>(value: Value): WithoutNulls<Value> {
  const strip = (part: unknown): unknown => {
    if (typeof part !== 'object' || part === null) return part ?? undefined;
    if (Array.isArray(part)) return part.map(strip);
    return Object.fromEntries(Object.entries(part).map(([key, inner]) => [key, strip(inner)]));
  };
  return strip(value) as WithoutNulls<Value>;
}
