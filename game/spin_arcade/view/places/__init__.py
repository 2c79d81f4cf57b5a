"""The places that stand behind a chapter's benches."""
