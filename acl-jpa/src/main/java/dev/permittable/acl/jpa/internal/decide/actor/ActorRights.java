package dev.permittable.acl.jpa.internal.decide.actor;

import dev.permittable.acl.Access;
import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.decision.Grant;
import dev.permittable.acl.internal.decision.Stance;
import dev.permittable.acl.internal.mask.Levels;
import dev.permittable.acl.internal.mask.RouteSpec;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.session.SessionTime;
import dev.permittable.acl.jpa.internal.session.TimeSpan;
import dev.permittable.acl.jpa.internal.table.database.RightsSql;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** All that an actor is: its own key, groups, roles and grants, and the entries read for those. */
public final class ActorRights {
  /** The most roles and groups that one actor may hold, since each is a parameter of its lists. */
  public static final int MOST_ROLES = 1000;

  final ActorKeys actorKeys;
  final Map<EntityRef, EntityEntries> entries = new HashMap<>();
  int misses;

  /** Whether entities have had too many entries to read them all. */
  boolean meetsCrowds;

  private final @Nullable Instant asOf;
  private TimeSpan rolesHold = TimeSpan.ALWAYS;
  private @Nullable Instant nextEnd;
  private final @Nullable String ownKey;
  private final Set<String> roles = new TreeSet<>();
  private final Map<String, Grant> grants = new HashMap<>();
  private final Set<List<String>> grantable = new HashSet<>();
  private final List<List<String>> direct = new ArrayList<>();
  private @Nullable List<String> keys;
  private @Nullable Levels levels;

  public ActorRights(ActorKeys actorKeys) {
    this(actorKeys, null);
  }

  /** The rights as they will be at an instant to come, or with null as they are. */
  public ActorRights(ActorKeys actorKeys, @Nullable Instant asOf) {
    this.asOf = asOf;
    this.actorKeys = actorKeys;
    ownKey = actorKeys.own() == null ? null : actorKeys.own().toString();
    roles.addAll(actorKeys.supplied());
  }

  /** Whether a row that was read has not ended. Its end is noted. */
  boolean counts(RightsSql.ResultRow row, SessionTime time) {
    Instant end = row.end();
    if (end == null) {
      return true;
    }
    boolean lasts = asOf == null ? time.lasts(end) : end.isAfter(asOf);
    if (row.kind() == RightsSql.ROLE) {
      rolesHold = rolesHold.cutAt(end, lasts);
    }
    if (lasts && (nextEnd == null || end.isBefore(nextEnd))) {
      nextEnd = end;
    }
    return lasts;
  }

  /** The first end to come among the memberships and entries read so far. */
  public @Nullable Instant nextEnd() {
    return nextEnd;
  }

  /** Notes a held role, with one of its actions if it has any. */
  void hold(String role, @Nullable String action, boolean onlyGrantable, Model model) {
    roles.add(role);
    if (action != null && onlyGrantable) {
      grantable.add(List.of(role, action));
    } else if (action != null) {
      grants.merge(
          model.resolve(action),
          new Grant(action, Subject.role(role)),
          (one, other) -> one.holder().id().compareTo(other.holder().id()) <= 0 ? one : other);
    }
  }

  /** Drops the roles that it has brought along and may not hold. */
  void keepOnly(Set<String> held) {
    roles.retainAll(held);
  }

  void grantedDirectly(String role, String action) {
    direct.add(List.of(role, action));
  }

  /** Ends the reading of roles. A direct grant counts only while its role still backs it. */
  void complete(Model model) {
    checkSize(roles.size() + actorKeys.groups().size());
    Subject own = actorKeys.own();
    for (List<String> grant : direct) {
      if (own != null && grantable.contains(grant)) {
        grants.putIfAbsent(model.resolve(grant.get(1)), new Grant(grant.get(1), own));
      }
    }
    keys = keysSoFar();
    levels = model.levels();
  }

  private List<String> keysSoFar() {
    List<String> all = new ArrayList<>();
    if (ownKey != null) {
      all.add(ownKey);
    }
    roles.forEach(role -> all.add(SubjectKeys.ROLE_PREFIX + role));
    all.addAll(actorKeys.groups());
    all.add(SubjectKeys.EVERYONE);
    return all;
  }

  public static void checkSize(int rolesAndGroups) {
    if (rolesAndGroups > MOST_ROLES) {
      throw new IllegalArgumentException(
          "An actor may hold at most "
              + MOST_ROLES
              + " roles and groups; merge some, or grant through fewer");
    }
  }

  public ActorKeys actorKeys() {
    return actorKeys;
  }

  public boolean isComplete() {
    return keys != null;
  }

  public @Nullable String ownKey() {
    return ownKey;
  }

  /** The time in which none of the memberships ends. */
  public TimeSpan rolesHold() {
    return rolesHold;
  }

  public Set<String> roles() {
    return Collections.unmodifiableSet(roles);
  }

  /** The held roles that list the action as grantable. */
  public List<String> rolesListing(String action) {
    return roles.stream().filter(role -> grantable.contains(List.of(role, action))).toList();
  }

  /** Every subject key that concerns the actor, everyone's included. */
  public List<String> keys() {
    return Objects.requireNonNull(keys);
  }

  /**
   * Those of the keys that can have stored entries; while roles are unread, the ones known so far.
   */
  public List<String> storedKeys() {
    List<String> stored = new ArrayList<>(actorKeys.saved());
    roles.forEach(role -> stored.add(SubjectKeys.ROLE_PREFIX + role));
    stored.add(SubjectKeys.EVERYONE);
    return stored;
  }

  /** The actions and wildcards that are granted. */
  public Set<String> grants() {
    return Collections.unmodifiableSet(grants.keySet());
  }

  public @Nullable Grant grant(String action) {
    return Grant.covering(action, Objects.requireNonNull(levels), grants);
  }

  /** What the mask alone says. */
  public Stance stance(RouteSpec route) {
    return stance(route, Map.of());
  }

  /** The same with an entity's entries, by route and subject key. */
  public Stance stance(RouteSpec route, Map<String, Map<String, Access>> stored) {
    // Entries are read before the roles only if none of them names one.
    List<String> known = keys == null && !route.namesRole() ? keysSoFar() : keys();
    return Stance.of(route, on -> stored.getOrDefault(on, Map.of()), ownKey, known);
  }
}
