package dev.permittable.example.web;

import org.jspecify.annotations.Nullable;

/** The JSON of an account. */
record AccountDto(@Nullable Long id, String name, long ledgerId) {}
