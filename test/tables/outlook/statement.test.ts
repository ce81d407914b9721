import { describe, expect, it } from "vitest";
import { linesOf } from "../../../src/analysis/outlook/statement/rule";
import { findRules } from "../../../src/analysis/outlook/statement/rules";
import { caseSheet } from "../../support/cases";
import { longRows, month, sales } from "../../support/long-tables";
import { normalDraws } from "../../support/random";
import { across, bySeries, outlook, sum } from "./support";

const line = (level, seed, length = 44) => sales(length, level, seed);
const add = (...all) => all[0].map((_, t) => sum(all.map((each) => each[t] ?? 0)));
const less = (values) => values.map((value) => -value);
const [goods, services, cost, pay, rent] = [9000, 3000, 5000, 4000, 900].map((level, i) =>
  line(level, i + 1),
);
const revenue = add(goods, services);
const gross = add(revenue, less(cost));
const profit = add(gross, less(pay), less(rent));

/** Each rule as its lines, of rows that were rounded one by one. */
function rulesIn(accounts, unit = 1) {
  const names = Object.keys(accounts);
  const rules = findRules(
    names.map((name) => {
      const isRate = name.endsWith("%");
      const own = isRate ? 0.1 : unit;
      return {
        name,
        isRate,
        values: Float64Array.from(accounts[name], (value) => own * Math.round(value / own)),
      };
    }),
  );
  const written = [...rules].map(([row, { kind, terms }]) => [
    names[row],
    kind === "ratio"
      ? terms.map((term) => names[term.row]).join("/")
      : linesOf(rules, terms)
          .map((term) => (term.weight > 0 ? "+" : "-") + names[term.row])
          .sort()
          .join(""),
  ]);
  return Object.fromEntries(written);
}

describe("the rules of a statement", () => {
  const rare = [5, 7, 11].map((every) => goods.map((_, t) => Number(t % every === 1)));

  it("leave out no small line as if it were rounding", () => {
    const [A, B, C] = rare;
    const rules = rulesIn({ A, B, Goods: goods, C, Total: add(A, B, C, goods) });
    expect(rules).toEqual({ Total: "+A+B+C+Goods" });
  });

  it("take small counts for exact", () => {
    const [A, B] = [3, 4].map((most) => goods.map((_, t) => (t * t + (t >> 2)) % (most + 1)));
    expect(rulesIn({ A, B, Total: add(A, B, rare[0]) })).toEqual({});
  });

  it("read an unnamed row above two parts as the sheet's other subtotals stand", () => {
    const others = { B: add(cost, pay, rent), B1: cost, B2: pay, B3: rent };
    const rules = rulesIn({ A: revenue, A1: goods, A2: services, ...others });
    expect(rules).toEqual({ A: "+A1+A2", B: "+B1+B2+B3" });
  });

  it("give one budget to the last result, and warn of a balance below it", () => {
    const accounts = { Revenue: revenue, Cost: cost, Profit: gross, Headcount: line(40, 9) };
    const rows = outlook({ ...across(accounts), budget: 80_000 });
    expect(rows.map((row) => row.Budget)).toEqual(["", "", 80_000, ""]);
    expect(rows.map((row) => row.Note.includes("balance"))).toEqual([false, false, false, true]);
  });

  it("give a sum of counts the limits of a Poisson total", () => {
    const draw = normalDraws(3);
    const lines = [0, 1, 2, 3].map(() => goods.map(() => +(draw() > 0.8) + +(draw() > 0.8)));
    const accounts = { ...lines, Total: add(...lines) };
    const row = outlook({ ...across(accounts), model: null, options: "level=90" }).at(-1);
    let [count, term] = [0, Math.exp(-row.Forecast)];
    for (let below = term; below < 0.95; below += term) term *= row.Forecast / ++count;
    const [lower, upper] = [row["Lower 90%"], row["Upper 90%"]].map((each) => each - row.Actual);
    expect([lower % 1, upper % 1]).toEqual([0, 0]);
    // Doubt about the rates may add to it.
    expect([0, 1, 2]).toContain(upper - count);
  });

  const statement = {
    Goods: goods,
    Services: services,
    Revenue: revenue,
    Cost: cost,
    "Gross profit": gross,
    Pay: pay,
    Rent: rent,
    "Net profit": profit,
  };
  const RULES = {
    Revenue: "+Goods+Services",
    "Gross profit": "+Goods+Services-Cost",
    "Net profit": "+Goods+Services-Cost-Pay-Rent",
  };
  const inOrder = (names) => Object.fromEntries(names.map((name) => [name, statement[name]]));

  it.each([0.01, 1, 10])("are found in figures rounded to %f", (unit) => {
    expect(rulesIn(statement, unit)).toEqual(RULES);
  });

  it.each([
    ["upside down", Object.keys(statement).reverse()],
    ["by the alphabet", Object.keys(statement).sort()],
    [
      "with revenue above its parts",
      ["Revenue", "Goods", "Services", "Cost", "Gross profit", "Pay", "Rent", "Net profit"],
    ],
  ])("are found %s", (_, names) => {
    expect(rulesIn(inOrder(names))).toEqual(RULES);
  });

  it("are read downwards where the names say nothing", () => {
    expect(rulesIn({ a: goods, b: services, c: revenue, d: cost, e: gross })).toEqual({
      c: "+a+b",
      e: "+a+b-d",
    });
  });

  it("take a net figure for the result, though its gross is the sum", () => {
    const net = add(goods, less(rent));
    expect(rulesIn({ "Gross sales": goods, Rebates: rent, "Net sales": net })).toEqual({
      "Net sales": "+Gross sales-Rebates",
    });
  });

  it("take no line for a result because of a word in its name", () => {
    const accounts = {
      "Net sales": goods,
      Cost: cost,
      "Gross profit": add(goods, less(cost)),
      "Profit share": rent,
      Pay: pay,
      Overheads: add(rent, pay),
    };
    expect(Object.keys(rulesIn(accounts))).toEqual(["Gross profit", "Overheads"]);
  });

  it("allow for costs below zero, a constant, an unused account and a percentage", () => {
    const [fixed, none] = [900, 0].map((amount) => Array(44).fill(amount));
    const result = add(goods, less(cost), less(fixed));
    const margin = result.map((value, t) => (100 * value) / goods[t]);
    expect(
      rulesIn({
        Sales: goods,
        Grant: none,
        Cost: less(cost),
        Rent: less(fixed),
        Left: result,
        "Margin %": margin,
      }),
    ).toEqual({ Left: "+Cost+Grant+Rent+Sales", "Margin %": "Left/Sales" });
  });

  it.each([false, true])("are found among 500 accounts, with subtotals above: %s", (isAbove) => {
    const accounts = {};
    const sections = [0, 1, 2, 3, 4].map((section) => {
      const lines = Array.from({ length: 100 }, (_, i) => [
        `${section}x${i}`,
        line(50 + 30 * i, 100 * section + i + 1),
      ]);
      const subtotal = [`Total ${section}`, add(...lines.map(([, values]) => values))];
      Object.assign(
        accounts,
        Object.fromEntries(isAbove ? [subtotal, ...lines] : [...lines, subtotal]),
      );
      return subtotal[1];
    });
    accounts["Profit"] = add(sections[0], sections[1], ...sections.slice(2).map(less));
    accounts["EBITDA"] = add(accounts["Profit"], accounts["3x40"]);
    const counts = Object.entries(rulesIn(accounts)).map(([name, rule]) => [
      name,
      ["+", "-"].map((sign) => rule.split(sign).length - 1),
    ]);
    expect(Object.fromEntries(counts)).toEqual({
      ...Object.fromEntries(sections.map((_, i) => [`Total ${i}`, [100, 0]])),
      Profit: [200, 300],
      EBITDA: [200, 299],
    });
  });

  const draw = normalDraws(3);
  const many = (count, make) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [`x${i}`, make(i)]));
  it.each([
    ["constant", many(4, (i) => Array(44).fill(100 * i))],
    ["short", { a: [10, 20, 15], b: [5, 8, 9], c: [15, 28, 24] }],
    ["rare", many(60, () => goods.map(() => Number(draw() > 1.3)))],
    ["small", many(60, () => line(3, 1, 12).map(() => Math.abs(2 * draw())))],
    ["alike", { a: goods, b: goods, c: services }],
    ["shares of one key", many(5, (i) => goods.map((value) => value * (i + 1)))],
    [
      "once typed over",
      { a: goods, b: services, c: revenue.map((value, t) => value + 9 * Number(t === 7)) },
    ],
  ])("are not found among rows that are %s", (_, accounts) => {
    expect(rulesIn(accounts)).toEqual({});
  });
});

describe("a statement's outlook", () => {
  const { rows } = caseSheet("profit-and-loss");
  const adjustments = [
    ["Series", "From", "Add"],
    ["Rent", "2025-11", 500],
    ["Revenue", "2025-12", 3000],
  ];

  it.each(["Actual", "Forecast", "Adjustment", "Outlook", "Year Before", "Was", "Actuals Moved"])(
    "foots in %s",
    (name) => {
      const all = outlook({
        values: rows,
        adjustments,
        model: "(0,1,1)",
        options: "since=2025-05",
      });
      const of = Object.fromEntries(all.map((row) => [row.Series, row[name]]));
      expect(of.Revenue).toBeCloseTo(of.Goods + of.Services, 6);
      expect(of["Operating profit"]).toBeCloseTo(
        of.Revenue - of["Cost of sales"] - of.Payroll - of.Rent,
        6,
      );
      if (name === "Adjustment") expect(of["Operating profit"]).toBeCloseTo(2000, 6);
      else if (name !== "Actuals Moved")
        expect(of["Gross margin"]).toBeCloseTo(of["Gross profit"] / of.Revenue, 9);
    },
  );

  it("names each rule, and adjusts no difference", () => {
    expect(bySeries(outlook({ values: rows }))["Gross profit"].Note).toContain(
      "Revenue − Cost of sales",
    );
    const profit = [
      ["Series", "From", "Add"],
      ["Gross profit", "2025-11", 500],
    ];
    expect(() => outlook({ values: rows, adjustments: profit })).toThrow(/row 2.*worked out/);
  });

  it("has limits from the joint errors", () => {
    const widthsWith = (costs) => {
      const all = outlook(across({ Sales: goods, Costs: costs, Profit: add(goods, less(costs)) }));
      return all.map((row) => row["Upper 95%"] - row["Lower 95%"]);
    };
    // Independent errors add in squares. Costs that follow sales take their share of the error away.
    const [a, b, apart] = widthsWith(cost);
    expect(apart / Math.hypot(a, b)).toBeCloseTo(1, 0.5);
    const [c, d, tied] = widthsWith(goods.map((value, t) => value / 2 + rent[t] / 10));
    expect(tied).toBeGreaterThan(0.95 * (c - d));
    expect(tied).toBeLessThan(1.3 * (c - d));
  });

  it("takes blanks for zeros where the total does, and counts a new account", () => {
    const bonus = pay.map((value, t) => (t % 3 === 2 ? value : null));
    const fresh = rent.map((value, t) => (t > 42 ? value : null));
    const total = add(goods, bonus, fresh);
    const all = bySeries(outlook(across({ Goods: goods, Bonus: bonus, New: fresh, Total: total })));
    expect(all.Bonus.Actual).toBeCloseTo(pay[38] + pay[41], 6);
    expect(all.Total.Actual).toBeCloseTo(sum(total.slice(36)), 6);
    expect(all.Total["Year Before"]).toBeCloseTo(sum(total.slice(24, 36)), 6);
  });

  it("takes a month that is blank throughout for a gap", () => {
    const [a, b] = [goods, services].map((values) => values.with(38, null));
    const rows = outlook(across({ Goods: a, Services: b, Total: add(a, b) }));
    expect(rows.map((row) => row.Outlook)).toEqual(["", "", ""]);
  });

  it.each([900, 90_000])(
    "stays in its year where a rent of %i is typed ahead, and subtotals run on",
    (amount) => {
      const [fixed, none] = [Array(48).fill(amount), Array(48).fill(0)];
      const [income, costs] = [add(none, goods, services), add(fixed, pay)];
      const all = bySeries(
        outlook(
          across({
            Goods: goods,
            Services: services,
            Revenue: income,
            Pay: pay,
            Rent: fixed,
            Costs: costs,
            Profit: add(income, less(costs)),
          }),
        ),
      );
      const year = (values) => sum(values.slice(36)) + 4 * values[43];
      expect(all.Profit.Outlook).toBeCloseTo(year(revenue) - year(pay) - 12 * amount, 6);
    },
  );

  it("warns of a total that does not add up", () => {
    expect(outlook(across({ A: goods, B: pay, Total: revenue }))[2].Note).toContain("typed over");
  });

  it("keeps the Total of a long table, and the headings of a wide one", () => {
    const long = longRows({ Goods: goods, Services: services, Total: revenue });
    const column = (i) => long.map((row) => row[i]);
    const [a, b, total] = outlook({
      groups: column(0),
      dates: column(1),
      values: column(2),
      model: "(0,1,1) log",
    });
    expect(total.Outlook).toBeCloseTo(a.Outlook + b.Outlook, 6);
    const [heading, , , subtotal] = outlook(
      across({ Income: [], Goods: goods, Services: services, Revenue: revenue }),
    );
    expect([heading.Outlook, heading.Note, subtotal.Note]).toEqual([
      "",
      "",
      "Worked out as Goods + Services.",
    ]);
  });

  it("adds no subtotal into a total of groups, and totals each region's profit", () => {
    const regions = { North: [goods, cost], South: [pay, rent] };
    const long = Object.entries(regions).flatMap(([region, [sold, spent]]) =>
      Object.entries({ Sales: sold, Costs: less(spent), Profit: add(sold, less(spent)) }).flatMap(
        ([account, values]) => values.map((value, t) => [region, account, month(t), value]),
      ),
    );
    const columns = (from, to) => long.map((row) => row.slice(from, to));
    const all = outlook({
      groups: columns(0, 2),
      dates: columns(2, 3),
      values: columns(3, 4),
      options: "totals=all",
    });
    const of = Object.fromEntries(
      all.map((row) => [`${row["Group 1"]} ${row["Group 2"]}`, row.Outlook]),
    );
    expect(of["North Total"]).toBeCloseTo(of["North Profit"], 6);
    expect(of["Total Profit"]).toBeCloseTo(of["North Profit"] + of["South Profit"], 6);
    expect(of["Total Total"]).toBeCloseTo(of["Total Profit"], 6);
  });
});
