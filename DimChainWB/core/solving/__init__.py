"""What the allocator and the process plans both solve with: HiGHS, and the clock."""
