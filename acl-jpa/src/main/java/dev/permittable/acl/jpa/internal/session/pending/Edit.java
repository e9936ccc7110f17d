package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.Access;
import dev.permittable.acl.jpa.Change;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One change to an entry.
 *
 * @param subject as the caller gave it, or null for everyone
 * @param value null for a reset
 * @param end null for a permanent entry
 * @param moment when it was made, which tells its author
 */
public record Edit(
    String route,
    @Nullable Object subject,
    @Nullable Access value,
    @Nullable Instant end,
    long moment) {
  public Edit(
      String route, @Nullable Object subject, @Nullable Access value, @Nullable Instant end) {
    this(route, subject, value, end, ChangeAuthor.now());
  }

  public Edit onRoute(String other) {
    return new Edit(other, subject, value, end, moment);
  }

  public Change.Kind kind() {
    return value == null
        ? Change.Kind.RESET
        : switch (value) {
          case ALLOW -> Change.Kind.ALLOW;
          case DENY -> Change.Kind.DENY;
          case UNSET -> Change.Kind.UNSET;
        };
  }
}
