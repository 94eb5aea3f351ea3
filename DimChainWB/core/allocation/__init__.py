"""The design problem: from the closing links' limits to a class for every link."""
