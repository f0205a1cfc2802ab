"""What all visitors of one server share, and what it allows each of them."""
