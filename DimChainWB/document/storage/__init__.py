"""What is saved in a document, and how it is changed in one undo step."""
