"""Reading and writing TOML, forgivingly and with its comments kept."""
