"""The chain editor: a dock with pages, and the tasks that its buttons start."""
