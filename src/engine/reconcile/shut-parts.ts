import { type BaseForecast, type Hierarchy, isCertain } from "./hierarchy";

/**
 * Where a total is certain to be zero, so are parts that cannot be negative, even if they sell too
 * seldom to show which days are always shut.
 */
export function withShutParts({ parts, totals }: Hierarchy): Hierarchy {
  const shutLeads = parts.map(() => new Set<number>());
  for (const { base, members } of totals) {
    if (!base || members.some((i) => parts[i].lowest < 0)) continue;
    base.values.forEach((value, lead) => {
      if (value === 0 && isCertain(base, lead)) for (const i of members) shutLeads[i].add(lead);
    });
  }
  return {
    parts: parts.map((part, i) =>
      shutLeads[i].size > 0 ? { ...part, base: shutAt(shutLeads[i], part.base) } : part,
    ),
    totals,
  };
}

function shutAt(leads: ReadonlySet<number>, base: BaseForecast): BaseForecast {
  const shut = (byLead: Float64Array): Float64Array =>
    byLead.map((value, lead) => (leads.has(lead) ? 0 : value));
  return {
    values: shut(base.values),
    standardErrors: shut(base.standardErrors),
    limits: base.limits.map(({ lower, upper }) => ({ lower: shut(lower), upper: shut(upper) })),
    errors: base.errors,
    grain: base.grain,
  };
}
