package dev.permittable.example.web;

import org.jspecify.annotations.Nullable;

/** The JSON of a ledger. */
record LedgerDto(@Nullable Long id, String name, long ownerId) {}
