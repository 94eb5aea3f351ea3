"""Creating, changing and removing chains, links and plans."""
