package dev.permittable.demo.web;

import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;
import org.springframework.format.annotation.DateTimeFormat;

/** A person, and a level with an optional end; without a level, sharing stops. */
public record ShareForm(
    long person,
    @Nullable Level level,
    @DateTimeFormat(iso = DateTimeFormat.ISO.DATE_TIME) @Nullable LocalDateTime until) {}
