"""Count iterations as m grows, with uniform, Lewis and flat weights. Exits with 1 if the claim fails."""

import sys
from statistics import median

import ipm
from ipm.methods.weighted.scaling import FAMILIES, RULES, count_iterations, exponent

SEEDS = range(3)


def short_steps() -> dict[tuple[str, str], float]:
    """Print the iterations, and return the exponent of m for each family and kind of weights."""
    fitted = {}
    print_header()
    for family, (build, sizes) in FAMILIES.items():
        cells = [family, ", ".join(map(str, sizes))]
        for name, rule in RULES.items():
            counts = [median(count_iterations(build(m, seed), rule) for seed in SEEDS) for m in sizes]
            fitted[family, name] = exponent(sizes, counts)
            cells.append(f"{', '.join(map(str, counts))} (m^{fitted[family, name]:.2f})")
        print("|", " | ".join(cells), "|", flush=True)
    return fitted


def long_steps() -> None:
    """Print what the classroom preset takes on the largest member of each family."""
    print_header()
    for family, (build, sizes) in FAMILIES.items():
        results = [ipm.solve(build(sizes[-1], 0).network, "weighted", weight_rule=rule) for rule in RULES.values()]
        cells = [f"{result.iterations} steps, {result.solves:,} solves" for result in results]
        print(f"| {family} | {sizes[-1]} |", " | ".join(cells), "|", flush=True)


def print_header() -> None:
    print("\n| Family | m |", " | ".join(RULES), "|\n|---|---|" + "---|" * len(RULES))


def main() -> int:
    fitted = short_steps()
    long_steps()
    holds = abs(fitted["bottlenecks", "uniform"] - 0.5) <= 0.05 and fitted["bottlenecks", "Lewis"] <= 0.15
    print(f"\nOn bottlenecks, uniform grows about as m^0.5 and Lewis no faster than m^0.15: {'yes' if holds else 'NO'}")
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main())
