package dev.permittable.acl.form;

import dev.permittable.acl.Subject;
import org.jspecify.annotations.Nullable;

/** A place in the grid. A null subject is everyone. */
record CellKey(@Nullable Subject subject, String route) {}
