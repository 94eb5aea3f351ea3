"""Sharing a suite out among several processes; see tools/run_tests.py."""

import zlib


def pytest_addoption(parser):
    parser.addoption("--shard", default="1/1", help="run the Kth of N shares, given as K/N")


def pytest_collection_modifyitems(config, items):
    """By a hash of its name, so that a test stays in its shard when others are added."""
    number, count = map(int, config.getoption("--shard").split("/"))
    items[:] = [item for item in items if zlib.crc32(item.nodeid.encode()) % count == number - 1]
