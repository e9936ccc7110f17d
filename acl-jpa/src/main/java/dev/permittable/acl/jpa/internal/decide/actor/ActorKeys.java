package dev.permittable.acl.jpa.internal.decide.actor;

import dev.permittable.acl.Subject;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known of an actor before any SQL.
 *
 * @param saved the keys, among its own and its groups', that can have stored rows
 * @param supplied the roles that it brings along, or that it and its groups keep in attributes
 * @param holdsRoles whether memberships count; they do not for an exact {@code permission}
 */
public record ActorKeys(
    @Nullable Subject own,
    List<String> groups,
    List<String> saved,
    Set<String> supplied,
    boolean holdsRoles,
    boolean anonymous) {
  public ActorKeys(
      @Nullable Subject own,
      List<String> groups,
      List<String> saved,
      Set<String> supplied,
      boolean holdsRoles) {
    this(own, groups, saved, supplied, holdsRoles, false);
  }

  boolean mayHoldRoles() {
    return holdsRoles && !(saved.isEmpty() && supplied.isEmpty());
  }

  /** Whether the actor and all its groups have their rows. */
  public boolean areSaved() {
    return own == null || saved.size() > groups.size();
  }
}
