"""The limits hold as well when address space is short, as under `ulimit -v`."""

import resource
import unittest

import limits_test


class LimitsInLittleMemory(limits_test.Limits):
    def prepare_process(self) -> None:
        resource.setrlimit(resource.RLIMIT_AS, (800 << 20, 800 << 20))


if __name__ == "__main__":
    unittest.main()
