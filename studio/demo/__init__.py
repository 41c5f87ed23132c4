"""The projects that `nitka serve --demo` adds."""
