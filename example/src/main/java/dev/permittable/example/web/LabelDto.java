package dev.permittable.example.web;

import org.jspecify.annotations.Nullable;

/** The JSON of a label. */
record LabelDto(@Nullable Long id, String name, long ledgerId) {}
