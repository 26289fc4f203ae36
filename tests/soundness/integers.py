"""C's integer types on the machine that runs the judge (LP64)."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Integer:
    name: str
    bits: int
    signed: bool

    @property
    def least(self) -> int:
        return -(1 << (self.bits - 1)) if self.signed else 0

    @property
    def greatest(self) -> int:
        return (1 << (self.bits - self.signed)) - 1

    def wrap(self, value: int) -> int:
        if self.bits == 1:
            return int(value != 0)
        return (value - self.least) % (1 << self.bits) + self.least

    def boundaries(self) -> list[int]:
        low, high = self.least, self.greatest
        near = [low, low + 1, -2, -1, 0, 1, 2, 3, 7, 31, 32, 255, 256, high // 2, high // 2 + 1]
        return sorted({value for value in [*near, high - 1, high] if low <= value <= high})


INT = Integer("int", 32, True)
UNSIGNED = Integer("unsigned", 32, False)
SMALL = [Integer("signed char", 8, True), Integer("unsigned char", 8, False)]
PLAIN = [
    *SMALL,
    Integer("short", 16, True),
    Integer("unsigned short", 16, False),
    INT,
    UNSIGNED,
    Integer("long", 64, True),
    Integer("unsigned long long", 64, False),
]
ALL = [*PLAIN, INT, INT, Integer("_Bool", 1, False), Integer("enum colour", 32, False)]


def literal(value: int) -> str:
    """A C constant with this value, which may be any 64-bit one."""
    if value < -(1 << 31):
        return f"({value + 1}L - 1)"
    return f"{value}UL" if value >= 1 << 63 else f"({value})" if value < 0 else str(value)
