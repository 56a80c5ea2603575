"""Count short-step iterations as m grows, with uniform, Lewis and flat weights. Exits with 1 if the claim fails."""

import sys
from statistics import median

from ipm.methods.weighted.scaling import FAMILIES, RULES, count_iterations, exponent

SEEDS = range(3)


def main() -> int:
    fitted = {}
    print("| Family | m |", " | ".join(RULES), "|\n|---|---|" + "---|" * len(RULES))
    for family, (build, sizes) in FAMILIES.items():
        cells = [family, ", ".join(map(str, sizes))]
        for name, rule in RULES.items():
            counts = [median(count_iterations(build(m, seed), rule) for seed in SEEDS) for m in sizes]
            fitted[family, name] = exponent(sizes, counts)
            cells.append(f"{', '.join(map(str, counts))} (m^{fitted[family, name]:.2f})")
        print("|", " | ".join(cells), "|", flush=True)
    holds = abs(fitted["bottlenecks", "uniform"] - 0.5) <= 0.05 and fitted["bottlenecks", "Lewis"] <= 0.15
    print(f"\nOn bottlenecks, uniform grows about as m^0.5 and Lewis no faster than m^0.15: {'yes' if holds else 'NO'}")
    return 0 if holds else 1


if __name__ == "__main__":
    sys.exit(main())
