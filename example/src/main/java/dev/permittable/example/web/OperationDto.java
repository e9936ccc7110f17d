package dev.permittable.example.web;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON of an operation. */
record OperationDto(
    @Nullable Long id, String name, long cents, long accountId, List<Long> labelIds) {}
