package dev.permittable.acl.jpa.internal.table;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.text.Names;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An entry as the library's own code passes it around. */
public record Entry(
    EntityRef entity,
    String route,
    String subjectKey,
    Access value,
    Access maskValue,
    Origin origin,
    @Nullable Instant createdAt,
    @Nullable Instant updatedAt,
    @Nullable Instant expiresAt)
    implements Permission {

  @Override
  public @Nullable Subject subject() {
    return SubjectKeys.parse(subjectKey);
  }

  public Entry under(RouteSpec spec) {
    return new Entry(
        entity,
        route,
        subjectKey,
        value,
        spec.maskValue(subjectKey),
        origin,
        createdAt,
        updatedAt,
        expiresAt);
  }

  @Override
  public String toString() {
    return value
        + " "
        + route
        + " to "
        + (subject() == null ? "everyone" : Names.plain(subjectKey))
        + " on "
        + Names.plain(entity)
        + (expiresAt == null ? "" : " until " + expiresAt);
  }
}
